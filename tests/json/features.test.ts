import { behaves, compile, refuses } from "../harness";
import { head, issuesOf, load, parsed, plain } from "./load";

const only = /compiled/;
const models =
  load(`import { converters, introspect } from "@wrapsmith/runtime"; import { z } from "zod"; import * as v from "valibot";
  export const made: string[] = [];
  @Json @Check((stay: Stay) => stay.from < stay.to, "Expected an end after the start")
  export class Stay {
    @Field({ decode: false }) id = 0;
    @Field({ encode: false }) @Check(v.pipe(v.string(), v.startsWith("!"))) password!: string;
    @Field({ key: "e_mail", decode: z.string().trim() }) @Check(z.email()) email!: string;
    @Field({ decode: (ms) => new Date(Number(ms)), encode: (at: Date) => at.getTime() }) from!: Date;
    @Field() to!: Date;
    @Field() guests = [new Date(0)].map(() => "host");
    @Field() get nights() { return (+this.to - +this.from) / 864e5; }
  }
  export class Change extends partial(omit(Stay, ["id"])) {}
  @Json export class Invite extends pick(Stay, ["email", "guests"]) { @Field() note?: string; @Check((all: string[]) => all.length < 3) override guests = ["host"]; }
  export class Public extends omit(Stay, ["password", "email"]) {}
  @Json export class User { @Field() name!: string; @Field({ encode: false }) hash?: string; }
  @Json export class Page<T> { @Field() items!: T[]; @Field() first?: T; @Field() next?: Page<T>; }
  @Json export class Feed { @Field() users?: Page<User>; @Field() ids?: Page<{ id: number }>; @Field() session?: User & { token: string };
    @Field() draft?: Partial<User>; @Field() any?: {}; @Field() headers?: Record<\`x-\${string}\`, number>; }
  export class Upload {} export const upload = new Upload();
  @Json export class Form { @Field() file?: Upload | null; @Field() at?: Date; @Field() count = 1; @Field() nested?: { a?: 1 };
    @Field({ decode: (text) => decode(User, JSON.parse(text)) }) user?: User; @Field({ decode: (text) => new Set(text.split(",")) }) tags?: Set<string>; }
  @Json export class Choice { @Field() deep?: { a: { x: 1 } } | { a: { x: 1; y: 2 } }; @Field() lists?: { x: 1 }[] | { x: 1; y?: 2 }[];
    @Field() by?: { email: string } | { phone: string }; }
  @Json @Check(async () => true) export class Link { @Field({ decode: async (it) => it }) @Check(async () => true) next?: Link | Other; @Field() wide?: User[];
    constructor() { made.push("Link"); } }
  @Json export class Other { @Field() next?: Link | Other; @Field() other!: 1; }
  @Json export class Row { @Field() id!: number; constructor(row: { id: number }) { this.id = row.id; } }
  @Json export class Tree { @Field() kids: Tree[] = []; }
  export const convert = converters().add(Number, Date, (time) => new Date(time)).add(Date, Number, (date) => date.getTime());
  export const shape = introspect(Feed).members[0]!.result.shape;`);
const { decode, encode, schemaOf, isJson, Stay, Feed, Form, Choice, User, made } = models;
const stay = { id: 5, password: "!secret", e_mail: " a@b.co ", from: 0, to: "1970-01-03" };

test("a member's own functions and directions, and a check of the whole", () => {
  const decoded = decode(Stay, parsed(stay), { unknownKeys: "error" });
  expect([decoded.id, decoded.password, decoded.email]).toEqual([0, "!secret", "a@b.co"]);
  expect(encode(decoded)).toEqual({
    ...{ id: 0, e_mail: "a@b.co", from: 0, to: "1970-01-03T00:00:00.000Z" },
    ...{ guests: ["host"], nights: 2 },
  });
  expect(issuesOf(Stay, { ...stay, from: 1e12 })).toEqual([": Expected an end after the start"]);
  expect(issuesOf(Stay, { ...stay, e_mail: 1, from: "x" })).toEqual([
    expect.stringMatching(/^e_mail: Invalid input/),
    "from: Expected an RFC 3339 date or date-time, got a Date",
  ]);
  expect(issuesOf(Form, { user: "{" })).toEqual([expect.stringMatching(/^user: .*JSON/)]);
});

test("no issue shows a value that is never encoded", () => {
  for (const password of ["hunter2", "h", 12345])
    expect(issuesOf(Stay, { ...stay, password })).toEqual([
      expect.not.stringMatching(/hunter2|"h"|12345/),
    ]);
});

test("each issue has a code", () => {
  const data = { ...stay, password: undefined, e_mail: "x", to: 1, z: 1 };
  const { issues } = schemaOf(Stay, { unknownKeys: "error" })["~standard"].validate(data);
  expect(issues.map(({ code, expected }) => [code, expected])).toEqual([
    ["required", "a string"],
    ["check", undefined],
    ["type", "an RFC 3339 date or date-time"],
    ["unknown_key", undefined],
  ]);
});

test("partial, pick and omit keep keys, checks and options", () => {
  const { Change, Invite, Public } = models;
  const change = decode(Change, { e_mail: " a@b.co", from: 1e12, id: 1 });
  expect([change instanceof Change, change instanceof Stay, isJson(Change)]).toEqual([
    true,
    false,
    true,
  ]);
  expect(Object.entries(change)).toEqual([
    ["email", "a@b.co"],
    ["from", expect.anything()],
  ]);
  expect(issuesOf(Change, { e_mail: "x", to: null })).toHaveLength(2);

  expect(encode(decode(Invite, { ...stay, note: "hi" }))).toEqual({
    e_mail: "a@b.co",
    guests: ["host"],
    note: "hi",
  });
  expect(issuesOf(Invite, { guests: ["a", "b", "c"] })).toHaveLength(2);
  expect(Object.keys(encode(decode(Public, stay)))).toEqual([
    "id",
    "from",
    "to",
    "guests",
    "nights",
  ]);
});

test("lists, shapes and envelopes are roots", () => {
  const [user] = decode([User], [{ name: "a", hash: "h" }]);
  expect(issuesOf([User], [{}])).toEqual(["0.name: Expected a string, got nothing"]);
  expect(decode(models.shape, { items: [{ name: "a" }] }).items[0]).toBeInstanceOf(User);
  expect(encode({ items: [user], total: 1, $json: 1 })).toEqual({
    items: [{ name: "a" }],
    total: 1,
    $json: 1,
  });
  expect([isJson(User), isJson(user), isJson(Object), isJson(undefined)]).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test("a generic class is JSON where it is used, and so are intersections and patterns", () => {
  const data = {
    users: { items: [{ name: "a" }], next: { items: [], first: { name: "b" } } },
    ids: { items: [{ id: 1 }] },
    session: { name: "a", token: "t" },
    any: 5,
    headers: { "x-a": 1 },
  };
  const feed = decode(Feed, parsed({ ...data, headers: { "x-a": 1, other: "dropped" } }));
  expect([feed.users.next.first, feed.session].map((it) => it instanceof User)).toEqual([
    true,
    true,
  ]);
  feed.ids.items[0].secret = 1;
  feed.draft = Object.assign(new User(), { name: "c", hash: "h" });
  expect(encode(feed)).toEqual({ ...data, draft: { name: "c" } });
  expect(
    issuesOf(Feed, {
      users: { items: [1] },
      session: { name: "a" },
      any: null,
      headers: { "x-a": "" },
    }),
  ).toEqual(
    ["users.items.0", "session.token", "any", "headers.x-a"].map((at) =>
      expect.stringContaining(`${at}: `),
    ),
  );
});

test("what already is the declared value passes, and other objects are never taken as empty", () => {
  const at = new Date(5);
  const form = decode(Form, { file: models.upload, at, user: `{"name":"a"}`, tags: "a,b" });
  expect([form.file === models.upload, form.at === at, form.user.name, form.tags.size]).toEqual([
    true,
    true,
    "a",
    2,
  ]);
  expect(issuesOf(Form, { file: {}, nested: new Map([["a", 1]]) })).toEqual([
    "file: Expected an instance of Upload or null, got an object",
    "nested: Expected an object, got a Map",
  ]);
});

test("the options nulls and convert", () => {
  const data = { at: null, nested: { a: null } };
  expect(plain(decode(Form, data, { nulls: "optional" }))).toEqual({ ...data, count: 1 });
  expect(issuesOf(Form, data)).toHaveLength(2);
  expect(issuesOf(Form, { count: null }, { nulls: "optional" })).toHaveLength(1);
  const { convert } = models;
  expect(encode(decode(Form, { at: 5000 }, { convert }), { convert }).at).toBe(5000);
});

test("of the alternatives that fit, the one that keeps the most keys wins", () => {
  const data = { deep: { a: { x: 1, y: 2 } }, lists: [{ x: 1, y: 2 }], by: { phone: "1" } };
  expect(encode(decode(Choice, data))).toEqual(data);
  expect(issuesOf(Choice, { by: { email: 5 } })).toEqual(["by.email: Expected a string, got 5"]);
  expect(issuesOf(Choice, { by: {} })).toEqual([
    expect.stringMatching(/^by: .*email: .*; or phone: /),
  ]);
});

test("nested asynchronous checks construct each object once, to the depth limit", async () => {
  const { validate } = schemaOf(models.Link)["~standard"];
  const nested = (depth: number) => Array.from({ length: depth }).reduce((next) => ({ next }), {});
  expect((await validate(nested(2))).issues).toBeUndefined();
  made.length = 0;
  expect((await validate(nested(490))).issues).toBeUndefined();
  expect(made).toHaveLength(491);
  expect((await validate(nested(100_000))).issues.map(({ code }) => code)).toEqual(["too_deep"]);
  const deep = { next: { next: { wide: [{ name: "a" }, {}] } } };
  expect((await validate(deep)).issues[0].path).toEqual(["next", "next", "wide", 1, "name"]);
});

test("encode refuses what it would drop or make up", () => {
  expect(() => encode(new User())).toThrow("WS87042: User.name is missing");
  expect(() => encode(Object.assign(new Feed(), { session: { name: "a" } }))).toThrow(
    "Feed.session is no instance",
  );
  expect(() => encode(Object.assign(new Choice(), { by: { hash: "h" } }))).toThrow(
    "Choice.by fits none",
  );
  expect(() => encode(Object.assign(new Feed(), { draft: [] }))).toThrow("Feed.draft is no object");
});

test("encode takes deep values, and finds a cycle early", () => {
  const nested = (depth: number) =>
    Array.from({ length: depth }).reduce((kid) => ({ kids: [kid] }), { kids: [] });
  expect(encode(decode(models.Tree, parsed(nested(200))))).toEqual(nested(200));
  const root = new models.Tree();
  root.kids = [new models.Tree(), root, root];
  expect(() => encode([root])).toThrow("(root).0.kids.1 is a cycle: it leads back to (root).0,");
});

test("a class that is only encoded may have any constructor", () => {
  expect(encode(new models.Row({ id: 1 }))).toEqual({ id: 1 });
  expect(() => decode(models.Row, { id: 1 })).toThrow(/WS87007: Decoding Row .* parameter row/);
});

test("what is assigned to Object.prototype is not input", () => {
  const root = Object.getPrototypeOf(parsed({}));
  const keys = (name: string) => `_${name}`;
  for (const options of [undefined, { keys }]) issuesOf(User, parsed({}), options);
  try {
    Object.assign(root, { name: "a", _name: "a" });
    expect(
      [undefined, { keys }].flatMap((options) => issuesOf(User, parsed({}), options)),
    ).toHaveLength(2);
  } finally {
    for (const key of ["name", "_name"]) delete root[key];
  }
});

behaves(
  "@Json leaves the type as it is written, and a parameter without a default leaves a member required",
  `${head} @Json class Account { @Field() id!: number; @Field() size: number; constructor(id?: number, size = 1) { if (id) this.id = id; this.size = size; } }
  const literal: Account = { id: 1, size: 2 }, keys: Record<keyof Account, 1> = { id: 1, size: 1 };
  const account = decode(Account, { id: 1 });
  export const result = [(schemaOf(Account)["~standard"].validate({}) as any).issues.map((it: any) => it.path), { ...account },
    Json.is(account), typeof Json.wrap(account).encode, "$json" in account];`,
  [[["id"]], { id: 1, size: 1 }, true, "function", true],
  { only },
);

test("a subclass in another package is @Json too", () => {
  const library = compile(`${head} @Json export class Base { @Field() id!: number; }`, "compiled", {
    options: { declaration: true },
  }).outputs;
  const { diagnostics, run } = compile({
    "lib.js": library["main.js"],
    "lib.d.ts": library["main.d.ts"],
    "main.ts": `${head} import { Base } from "./lib";
      class Sub extends Base { @Field() name: string; constructor(name: string) { super(); this.name = name + "!"; } }
      export const result = encode(decode(Sub, { id: 1, name: "a" }));`,
  });
  expect([diagnostics, run().result]).toEqual([[], { id: 1, name: "a!" }]);
});

refuses(
  "what the build can see cannot be JSON",
  `${head} import { z } from "zod"; class Bare { @Field() id!: number; }
  @Json @Check((n: number) => n > 0) class C {
    @Field() run?: { all: (() => void)[] }; @Field() static shared = 1; @Field() bares?: Bare[]; @Field() soon?: Promise<1>; @Field() later = 1;
    @Field() pairs?: Map<Date, 1>; @Check(z.email()) lone = ""; @Field("later") again = 1;
    @Field() @Check(z.email()) emails!: string[]; @Field() @Check((n: number) => n > 0) text!: string | number;
    @Field() @Check(z.enum(["a"])) @Check((s: "a") => !!s) fine!: string | null; @Field() @Check(z.array(z.string())) list!: readonly "a"[];
    @Field({ decode: false, encode: String }) custom?: symbol; }`,
  [
    [87003, "@Check((n", "takes 'number', and C is 'C'"],
    [87040, "run?", "C.run holds '() => void'"],
    [87040, "shared", "is static"],
    [87040, "bares?", "Put @Json on Bare"],
    [87040, "soon?", "holds 'Promise'"],
    [87040, "pairs?", "Use an array of pairs"],
    [87040, "@Check(z.email()) lone", "has @Check and no @Field"],
    [87004, `@Field("later")`, `repeats the key "later"`],
    [87003, "@Check(z.email()) emails", "takes 'string', and C.emails is 'string[]'"],
    [87003, "@Check((n", "takes 'number'"],
  ],
  { plain: false },
);
