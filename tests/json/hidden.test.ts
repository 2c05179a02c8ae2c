import { issuesOf, load, parsed } from "./load";

const { decode, encode, schemaOf, ...models } = load(`import * as v from "valibot";
  @Json export class User { @Field() id = 1; @Field({ groups: ["admin"] }) email = "a@b.co"; @Field({ encode: false }) password = "pw"; }
  @Json export class Team { @Field({ encode: (all: User[]) => all.slice(0, 1) }) top = [new User(), new User()];
    @Field({ encode: () => undefined }) gone = 1; }
  class Public extends pick(User, ["id"]) {}
  @Json export class Post { @Field() author: Public = new User(); @Field() draft: Partial<User> = new User(); }
  @Json export class Box<T> { @Field() data!: T; }
  @Json export class Either { @Field() box?: Box<{ k: "a"; x?: number }> | Box<{ k: "b"; y: string }>;
    @Field() user?: (Public & { k: "a"; x?: number }) | (Public & { k: "b"; y: string }); }
  const password = v.pipe(v.string(), v.startsWith("!"));
  @Json @Check(v.object({ password })) export class Login { @Field({ key: "pw", encode: false }) password!: string; }
  @Json export class Outer { @Field() @Check(v.object({ password })) user!: User; }
  export const asked: string[] = [];
  const ask = (text: string) => asked.push(text) && text;
  @Json export class Once { @Field({ decode: ask }) @Check((it: string) => !!ask(it + "?")) token!: string; @Field() @Check(async () => true) later!: string; }
  @Json export class Query { @Field() parent!: number | null; @Field() counts?: Map<number, number>; }
  @Json export class Boxes { @Field() a?: Box<{ id: number }>; @Field() b?: Box<{ id: string }>; @Field() user?: User; }`);

describe("what a class hides is not written", () => {
  test("in what a member's own encode gives", () => {
    expect(encode(new models.Team())).toEqual({ top: [{ id: 1 }] });
  });

  test("where a narrower class or an interface is declared", () => {
    expect(encode(new models.Post())).toEqual({ author: { id: 1 }, draft: { id: 1 } });
    expect(encode(new models.Post(), { groups: ["admin"] })).toEqual({
      author: { id: 1 },
      draft: { id: 1, email: "a@b.co" },
    });
  });

  test.each(["hunter2", `a "b" c`])("in the message of an outer check, for %s", (text) => {
    const hidden = `: Invalid start: Expected "!" but received ***`;
    expect(issuesOf(models.Login, { pw: text })).toEqual([`pw${hidden}`]);
    expect(issuesOf(models.Outer, { user: { password: text } })).toEqual([
      `user.password${hidden}`,
    ]);
  });
});

test("a union of one class with different type arguments keeps its keys", () => {
  const data = { box: { data: { k: "b", y: "y" } }, user: { id: 1, k: "b", y: "y" } };
  expect(encode(decode(models.Either, parsed(data)))).toEqual(data);
});

test("no function is asked twice when the first promise comes up", async () => {
  const { validate } = schemaOf(models.Once)["~standard"];
  for (const token of ["a", "b"]) await validate({ token, later: "" });
  expect(models.asked).toEqual(["a", "a?", "b", "b?"]);
});

test("text that would be lost or rounded", () => {
  const coerce = { coerce: true };
  expect(decode(models.Query, { parent: "" }, coerce).parent).toBe(null);
  expect(issuesOf(models.Query, { parent: "9007199254740993.0" }, coerce)).toHaveLength(1);
  expect(issuesOf(models.Query, { parent: 1, counts: { 1: 1, "1.0": 2 } })).toEqual([
    expect.stringMatching(/^counts\.1\.0: Expected a number that no earlier key spells/),
  ]);
});

test("definitions that differ have different names in an OpenAPI document", () => {
  const namesOf = (side, options?) => {
    const { jsonSchema } = schemaOf(models.Boxes, options)["~standard"];
    return Object.keys(jsonSchema[side]({ target: "openapi-3.0" }).definitions);
  };
  expect(namesOf("input")).toEqual(["BoxIdNumber", "BoxIdString", "User"]);
  expect(namesOf("output", { groups: ["admin"] })).toContain("UserAdminOutput");
});

test("an issue does not show a hidden value that is in a set, or is a bigint", () => {
  const { decode: read, Keys } =
    load(`const quoting = { "~standard": { version: 1 as const, vendor: "test",
      validate: (it: any) => ({ issues: [{ message: "Bad " + (it instanceof Set ? [...it] : it) }] }) } };
    @Json export class Keys { @Field({ encode: false }) @Check(quoting) codes!: Set<string>;
      @Field({ encode: false }) @Check(quoting) pin!: bigint; }`);
  expect(() => read(Keys, { codes: ["open-sesame"], pin: "123456" })).toThrow(
    /codes: Bad \*{3}\s+pin: Bad \*{3}/,
  );
});
