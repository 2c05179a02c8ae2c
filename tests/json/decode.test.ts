import { behaves, throws } from "../harness";
import { head, issuesOf, load, plain } from "./load";

const models =
  load(`import { converters } from "@wrapsmith/runtime"; import { z } from "zod"; import * as v from "valibot";
  export const made: unknown[] = [];
  @Json export class Line { @Field() readonly sku: string; @Field() @Check((n: number) => n > 0, "Expected more than 0") #count: number;
    constructor(sku: string, count: number) { made.push([sku, count]); this.sku = sku; this.#count = count; }
    @Field() get label() { return this.#count + " " + this.sku; } }
  @Json export class Gift extends Line { @Field() note = ""; }
  @Json export class Card { @Field() readonly kind = "card"; @Field() last4!: string; }
  @Json export class Transfer { @Field() kind!: "transfer"; @Field() iban!: string; }
  @Json export class Order {
    @Field() readonly id!: number; @Field("placed_at") placedAt!: Date; @Field() @Check(z.email()) email?: string | null;
    @Field() lines: Line[] = []; @Field() payment?: Card | Transfer; @Field({ groups: ["staff"] }) margin?: number;
    @Field() isPaid = false; @Field() @Check(v.object({ a: v.pipe(v.string(), v.minLength(2)) })) extra?: Record<string, string>;
  }
  @Json export class All { @Field() big?: bigint; @Field() pair?: [string, number?]; @Field() set?: Set<Date>;
    @Field() map?: Map<number, boolean>; @Field() point?: { x: number }; @Field() any?: unknown; @Field() either?: number | "none" | string[]; }
  @Json export class Tree { @Field() next?: Tree; @Field() accessor depth = 0; }
  @Json export class Left { @Field() next?: Left | Right; @Field() left!: 1[]; } @Json export class Right { @Field() next?: Left | Right; @Field() right!: 1[]; }
  export class Money { constructor(readonly text: string) { if (!text) throw new Error("it is empty"); } }
  export const convert = converters().add(String, Money, (s) => new Money(s)).add(Money, String, (m) => m.text);
  @Json export class Price { @Field() amounts?: Money[]; } @Json export class Shelf { @Field() price?: Price; }
  @Json export class Box<T> { @Field() item?: T; } @Json export class Holder { @Field() all: Box<() => void>[] = []; }
  @Json export class Name { @Field() @Check(async (s: string) => s !== "taken", "Expected a free name") name: string; constructor(name: string) { made.push(name); this.name = name; } }
  @Json export class Names { @Field() @Check(async (all: Name[]) => all.length < 3) all!: Name[]; }`);
const { decode, encode, schemaOf, Order, All, Tree, made } = models;

const order = { id: 1, placed_at: "2024-02-29T10:00:00.000Z" };
beforeEach(() => (made.length = 0));

behaves(
  "in every host, beside a marker of the user's, for classes that import each other",
  {
    "a.ts": `${head} import { valuesOf, wrapper } from "@wrapsmith/runtime"; import { B } from "./b";
      const Own = wrapper<{ all(): object }>().bind({ all: valuesOf(Field) }); @Own @Json export class A { @Field() @Check((all: B[]) => all.length > 0) bs!: B[]; }`,
    "b.ts": `${head} import { A } from "./a"; @Json export class B { @Field() a?: A; @Field() n = 1; }`,
    "main.ts": `${head} import { A } from "./a"; const a = decode(A, { bs: [{ a: { bs: [{ n: 2 }] } }] });
      export const result = [a.bs[0]!.a instanceof A, Object.keys(a.getWrapper().all()), JSON.stringify(encode(a))];`,
  },
  [true, ["bs"], `{"bs":[{"a":{"bs":[{"n":2}]},"n":1}]}`],
  { only: /compiled/ },
);
throws(
  "plain mode says that it needs a build",
  `${head} @Json class A {}`,
  /WS87016: A .* Build with/,
  { only: /plain/ },
);

test("makes real instances, and encodes them again", () => {
  const data = {
    ...order,
    email: null,
    lines: [{ sku: "a", count: 2, label: "2 a" }],
    payment: { kind: "card", last4: "1" },
    isPaid: true,
  };
  const decoded = decode(Order, { ...data, unknown: 1 });
  expect([
    decoded.placedAt.getUTCDate(),
    decoded.lines[0].label,
    decoded.payment instanceof models.Card,
  ]).toEqual([29, "2 a", true]);
  expect(plain(encode(decoded))).toEqual(data);
  decoded.lines = [Object.assign(new models.Gift("g", 1), { note: "hi" })];
  expect(plain(encode(decoded).lines)).toEqual([{ sku: "g", count: 1, label: "1 g", note: "hi" }]);
});

test("collections and bigints go there and back", () => {
  const data = {
    big: "-12",
    pair: ["a"],
    set: [order.placed_at],
    map: { 1.5: true },
    point: { x: 1 },
    any: [{ a: null }],
    either: "none",
  };
  const all = decode(All, { ...data, point: { x: 1, y: 2 } });
  expect([all.big, [...all.set][0].getTime(), all.map.get(1.5)]).toEqual([
    -12n,
    Date.parse(order.placed_at),
    true,
  ]);
  all.point.secret = 1;
  expect(plain(encode(all))).toEqual(data);
});

test("reports every issue in the order of the members, and constructs nothing unchecked", () => {
  const lines = [{ sku: "a", count: 1 }, { sku: 5, count: 0 }, null];
  expect(
    issuesOf(Order, {
      extra: { a: "x" },
      payment: { kind: "cash" },
      lines,
      email: "x",
      placed_at: "2023-02-29",
      isPaid: null,
    }),
  ).toEqual([
    "id: Expected a number, got nothing",
    `placed_at: Expected an RFC 3339 date or date-time, got "2023-02-29"`,
    "email: Invalid email address",
    "lines.1.sku: Expected a string, got 5",
    "lines.1.count: Expected more than 0",
    "lines.2: Expected an object, got null",
    `payment.kind: Expected "card" or "transfer", got "cash"`,
    "isPaid: Expected a boolean, got null",
    expect.stringMatching(/^extra\.a: Invalid length/),
  ]);
  expect(plain(made)).toEqual([["a", 1]]);
  expect(issuesOf(Order, { ...order, lines: Array(10_000).fill(1) })).toHaveLength(100);
  expect(issuesOf(Order, { ...order, payment: { kind: "transfer" } })).toEqual([
    "payment.iban: Expected a string, got nothing",
  ]);
});

test("__proto__ and constructor stay data", () => {
  const extra = JSON.parse(`{ "a": "aa", "__proto__": "p", "constructor": "c" }`);
  const decoded = decode(
    Order,
    Object.assign(JSON.parse(`{ "__proto__": { "id": 2 }, "constructor": 1 }`), order, { extra }),
  );
  expect([
    decoded instanceof Order,
    Object.keys(decoded.extra),
    Object.keys(encode(decoded).extra),
  ]).toEqual([true, ...Array(2).fill(Object.keys(extra))]);
});

test("nesting past the limit is one issue, and nested unions are tried once", () => {
  const nested = (depth: number, rest: object) =>
    Array.from({ length: depth }).reduce((next) => ({ next, ...rest }), rest);
  expect(issuesOf(Tree, nested(100_000, {}))).toEqual([
    expect.stringMatching(/at most 500 levels/),
  ]);
  expect(issuesOf(models.Right, nested(100_000, { right: [] }))).toEqual([
    expect.stringMatching(/at most 500 levels/),
  ]);
  // Trying both alternatives at each level would take 2 ** 200 steps.
  expect(decode(models.Right, nested(200, { right: [] })).next.next).toBeInstanceOf(models.Right);
  expect(issuesOf(models.Right, { right: [], next: nested(200, {}) })).toEqual([
    expect.stringMatching(/^(next\.){200}next: Expected a Left or a Right, and none fits \(left: /),
  ]);
});

test("encode names the path of a cycle, and of what JSON cannot hold", () => {
  const [root, inner] = [new Tree(), new Tree()];
  root.next = Object.assign(new Tree(), { next: inner });
  inner.next = root.next;
  expect(() => encode(root)).toThrow(
    "WS87042: Tree.next.next.next is a cycle: it leads back to Tree.next,",
  );
  expect(() => encode(Object.assign(new All(), { pair: ["a", NaN] }))).toThrow("All.pair.1 is NaN");
});

test("the options", () => {
  const coerce = { coerce: true };
  expect(decode(Order, { ...order, id: "7", isPaid: "false" }, coerce)).toMatchObject({
    id: 7,
    isPaid: false,
  });
  expect(issuesOf(Order, { ...order, id: "", isPaid: "2" }, coerce)).toHaveLength(2);
  expect(decode(All, { either: "7" }, coerce).either).toBe(7);

  expect(
    issuesOf(models.Line, { sku: "a", count: 1, label: "", z: 1 }, { unknownKeys: "error" }),
  ).toEqual(["z: Expected no such key"]);
  expect(made).toHaveLength(0);

  const keys = (name: string) => name.toUpperCase();
  expect(
    Object.keys(encode(decode(Order, { ID: 1, placed_at: order.placed_at }, { keys }), { keys })),
  ).toEqual(["ID", "placed_at", "LINES", "ISPAID"]);
  expect(issuesOf(Order, order, { keys })).toEqual(["ID: Expected a number, got nothing"]);

  const staff = { groups: ["staff"] };
  const seen = decode(Order, { ...order, margin: 5 }, staff);
  expect([
    decode(Order, { ...order, margin: 5 }).margin,
    encode(seen).margin,
    encode(seen, staff).margin,
  ]).toEqual([undefined, undefined, 5]);

  const { convert, Price } = models;
  expect(plain(encode(decode(Price, { amounts: ["1 EUR"] }, { convert }), { convert }))).toEqual({
    amounts: ["1 EUR"],
  });
  expect(issuesOf(Price, { amounts: ["", 1] }, { convert })).toEqual([
    "amounts.0: Expected a Money: it is empty",
    "amounts.1: Expected a string, got 1",
  ]);
});

test("a type that cannot be JSON names its member on first use, though no input reaches it", () => {
  expect(() => decode(models.Holder, {})).toThrow("WS87040: Box.item holds '() => void'");
  expect(() => decode(models.Box, {})).toThrow("WS87040: Box.item holds the type parameter 'T'");
  expect(() => encode(new models.Shelf())).toThrow("WS87040: Price.amounts holds a Money");
  expect(() => decode(models.Money, {})).toThrow("Money is not a @Json class");
});

test("an asynchronous check works through schemaOf, and is an error in decode", async () => {
  const { validate } = schemaOf(models.Names)["~standard"];
  const names = (...all: string[]) => ({ all: all.map((name) => ({ name })) });
  expect(plain(await validate(names("a", "taken")))).toEqual({
    issues: [{ path: ["all", 1, "name"], message: "Expected a free name", code: "check" }],
  });
  expect(made).not.toContain("taken");
  expect((await validate(names("a", "b"))).value).toBeInstanceOf(models.Names);
  expect((await validate(names("a", "b", "c"))).issues).toHaveLength(1);
  expect(() => decode(models.Names, names("a"))).toThrow(
    /WS87041: A check on Name.name is asynchronous/,
  );
  expect(schemaOf(Order)["~standard"].validate(order).value).toBeInstanceOf(Order);
});

test("its types are those of the specification, and Hono takes it", async () => {
  const { serve } =
    load(`import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
    declare const require: any;
    @Json class User { @Field() name!: string; greet() { return "hi " + this.name; } }
    const schema = schemaOf(User) satisfies StandardSchemaV1<unknown, User> & StandardJSONSchemaV1<unknown, User>;
    const app = new (require("hono").Hono)().post("/", require("@hono/standard-validator").sValidator("json", schema), (c: any) => c.text(c.req.valid("json").greet()));
    export const serve = (ready: unknown) => require("@hono/node-server").serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0, overrideGlobalObjects: false }, ready);`);
  let server;
  const { port } = await new Promise<any>((ready) => (server = serve(ready)));
  const post = (body: object) =>
    fetch(`http://127.0.0.1:${port}`, {
      method: "POST",
      body: JSON.stringify(body),
      headers: { "content-type": "application/json" },
    });
  try {
    expect(await (await post({ name: "Ada" })).text()).toBe("hi Ada");
    const refused = await post({ name: 1 });
    expect([refused.status, (await refused.json()).error]).toEqual([
      400,
      [{ path: ["name"], message: "Expected a string, got 1", code: "type", expected: "a string" }],
    ]);
  } finally {
    server.close();
  }
});

behaves(
  "agrees with class-transformer where both apply",
  `import "reflect-metadata"; ${head} import { Expose, Type, instanceToPlain, plainToInstance } from "class-transformer";
  @Json class Line { @Field() @Expose() sku!: string; }
  @Json class Order { @Field("order_id") @Expose({ name: "order_id" }) id!: number; @Field() @Expose() @Type(() => Date) at!: Date;
    @Field() @Expose() @Type(() => Line) lines!: Line[]; @Field({ groups: ["staff"] }) @Expose({ groups: ["staff"] }) margin?: number; }
  const data = { order_id: 1, at: "2024-01-02T03:04:05.000Z", lines: [{ sku: "a", other: 1 }], margin: 2 };
  declare const require: any;
  export const result = [[], ["staff"]].flatMap((groups) => {
    const [ours, theirs] = [decode(Order, data, { groups }), plainToInstance(Order, data, { groups, excludeExtraneousValues: true })];
    return [require("node:util").isDeepStrictEqual(ours, theirs), JSON.stringify(encode(ours, { groups })) === JSON.stringify(instanceToPlain(theirs, { groups }))];
  });`,
  [true, true, true, true],
  { only: /compiled, experimental/ },
);

test("dates are read and written as the engine does", () => {
  const fc = outside("fast-check");
  const range = { min: new Date("0000-01-02"), max: new Date("9999-12-30"), noInvalidDate: true };
  const [fraction, zone] = [
    fc.constantFrom("", ".5", ".25", ".123456"),
    fc.constantFrom("Z", "z", "+05:30", "-00:45"),
  ];
  for (const [day, ...rest] of fc.sample(fc.tuple(fc.date(range), fraction, zone), {
    seed: 1,
    numRuns: 500,
  })) {
    for (const text of [
      day.toISOString().slice(0, 19) + rest.join(""),
      day.toISOString().slice(0, 10),
      day.toISOString(),
    ]) {
      expect(encode(decode(Order, { id: 1, placed_at: text })).placed_at).toBe(
        new Date(text).toISOString(),
      );
    }
  }
});
