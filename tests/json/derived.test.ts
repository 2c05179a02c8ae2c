import { issuesOf, load, parsed } from "./load";

const source = `import { z } from "zod";
  @Json export class Base { @Field() role: string; constructor(role = "guest") { this.role = role.toLowerCase(); } }
  export class Plain extends Base {}
  @Json export class Declared extends Base { declare role: string; }
  @Json export class Again extends Base { @Field() override role = "admin"; }
  @Json export class Overridden extends Base { override role = "admin"; }
  @Json export class Failure extends Error { @Field() override message = ""; }
  @Json export class Event { @Field() data!: Record<string, unknown>; @Field({ decode: false }) admin = false;
    constructor(data: Partial<Event> = {}) { Object.assign(this, data); } }
  class Dto<T> { constructor(data?: Partial<T>) { Object.assign(this, data); } }
  @Json export class Reply extends Dto<Reply> { @Field() data!: string[]; }
  @Json export class Chain { constructor(next?: Chain) { this.next = next; this.isLast = !next; } @Field() next?: Chain; isLast: boolean; }

  @Json export class User { @Field({ decode: false }) id = 1; @Field() name = "Ann"; @Field({ encode: false }) password = "pw"; }
  @Json export class Admin extends User { @Field() override id = 2; @Field() @Check(z.string()) override password = "pw"; }
  @Json export class Picked extends pick(User, ["id", "password"]) { @Field() override password = "pw"; }
  @Json export class Shown extends User { @Field({ encode: String }) override password = "pw"; }
  @Json export class Change extends partial(User) { @Field() note?: string; }

  @Json export class Account { hash = ""; @Field() set password(text: string) { this.hash = "#" + text; }
    @Field() accessor size = 1; @Field() #code = "a"; get code() { return this.#code; }
    #tag = ""; @Field() get tag() { return this.#tag; } set tag(text) { this.#tag = text.trim(); }
    describe = () => this.hash; }
  export const Untagged = omit(Account, ["tag"]), Tagged = pick(Account, ["tag"]);`;

describe.each(["es2022", "es2020"])("for %s", (target) => {
  const { decode, encode, ...models } = load(source, { options: { target } });
  const decoded = (name, data) => decode(models[name], parsed(data));

  test("a subclass's initialiser does not undo what the inherited constructor was given", () => {
    const roles = (data) =>
      ["Plain", "Declared", "Again", "Overridden"].map((name) => decoded(name, data).role);
    expect(roles({ role: "Owner" })).toEqual(["owner", "owner", "Owner", "Owner"]);
    expect(roles({})).toEqual(["guest", "guest", "admin", "admin"]);
    expect(decoded("Failure", { message: "lost" }).message).toBe("lost");
  });

  test("a parameter that takes the whole object is not fed the member of its name", () => {
    const data = { admin: true };
    expect({ ...decoded("Event", { data }) }).toEqual({ data, admin: false });
    expect({ ...decoded("Reply", { data: ["x"] }) }).toEqual({ data: ["x"] });
    expect(decoded("Chain", { next: {} }).isLast).toBe(false);
  });

  test("a member that is annotated again keeps its direction", () => {
    expect(encode(decoded("Admin", { id: 9 }))).toEqual({ id: 2, name: "Ann" });
    expect(encode(decoded("Picked", { id: 9 }))).toEqual({ id: 1 });
    expect(encode(decoded("Shown", {})).password).toBe("pw");
  });

  test("a subclass of a partial has only the keys that were given", () => {
    expect(Object.keys(decoded("Change", { name: "Bo" }))).toEqual(["name"]);
  });

  test("omit keeps setters, and makes #private stores plain", () => {
    const account = decoded("Untagged", { password: "pw", size: 2, code: "b" });
    expect({ ...account }).toEqual({ hash: "#pw", size: 2, code: "b" });
    expect(() => issuesOf(models.Tagged, { tag: " a " })).toThrow(
      "Account.tag uses a #private member, which AccountWithTag lacks",
    );
  });
});
