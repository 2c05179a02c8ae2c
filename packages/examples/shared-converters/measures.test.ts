import { Ruler } from "./measures";

test("one registry serves two methods", () => {
  const ruler = new Ruler().getWrapper();
  expect([ruler.first(10), ruler.second(10)]).toEqual(["2", "100"]);
});
