import { ask } from "./client";
import { serve } from "./router";
import { Users } from "./users";

test.each([
  ["/users/2", `200 {"id":2,"name":"Grace"}`],
  ["/users/1?fields=name", `200 {"name":"Ada"}`],
  ["/users?isAdmin=false&order=down", `200 [{"id":2,"name":"Grace","isAdmin":false}]`],
  ["/users/3", `404 {"error":"not found"}`],
  ["/users/one", `400 {"error":"id must be number"}`],
  ["/users?isAdmin=1", `400 {"error":"isAdmin must be boolean"}`],
])("GET %s", async (path, expected) => {
  expect(await ask(serve(new Users()), path)).toEqual([expected]);
});
