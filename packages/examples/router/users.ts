import { Controller, Get } from "./router";

const users = [
  { id: 1, name: "Ada", isAdmin: true },
  { id: 2, name: "Grace", isAdmin: false },
];

@Controller("/users")
export class Users {
  @Get("/")
  list(isAdmin?: boolean, order: "up" | "down" = "up") {
    const found = users.filter((user) => isAdmin === undefined || user.isAdmin === isAdmin);
    return order === "up" ? found : found.reverse();
  }

  @Get("/:id")
  async find(id: number, fields: ("id" | "name")[] = ["id", "name"]) {
    const user = users.find((each) => each.id === id);
    return user && Object.fromEntries(fields.map((field) => [field, user[field]]));
  }
}
