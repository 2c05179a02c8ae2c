import { behaves, compile, refuses, throws } from "../harness";

const table = (
  options = "prepare",
) => `import { annotation, assignAll, fromValues, skip, valuesOf, wrapper, type MemberInfo } from "@wrapsmith/runtime";
  const Column = annotation("Column").taking<[key?: string]>(); const log: string[] = [];
  const key = (_: unknown, name: string) => name.toUpperCase();
  function prepare({ name }: MemberInfo) {
    log.push(name);
    if (name === "secret") return skip;
    return name === "id" ? undefined : (value: unknown, tail = "") => (value === undefined ? skip : value + tail);
  }
  const Row = wrapper<{ save(tail?: string): Record<string, unknown>; load(values: object, tail?: string): void }>().bind(
    { save: valuesOf(Column, { ${options} }), load: assignAll(Column, { ${options} }) }, { create: fromValues(Column, { ${options} }) });`;

behaves(
  "prepare runs once for each class and member, on first use",
  `${table()} @Row class C { @Column() id = 1; @Column("full") name = "n"; @Column() note?: string; @Column() get secret(): string { throw 1; } }
  const before = log.length, w = Row.wrap(new C());
  const saved = w.save("!");
  w.load({ id: 2, full: "m", note: undefined, secret: 1 }, "?");
  export const result = [before, Object.entries(saved), Row.wrap(new C()).save(), w.save(), log.length];`,
  [
    0,
    [
      ["id", 1],
      ["full", "n!"],
    ],
    { id: 1, full: "n" },
    { id: 2, full: "m?" },
    8,
  ],
);

behaves(
  "with keys that only the runtime knows, along a chain",
  `${table("prepare, key")} @Row class Base { @Column() id = 1; @Column() name = "n"; }
  class Again extends Base { @Column() override name = "again"; @Column() more = "m"; }
  class Clash extends Base { @Column() NAME = "clash"; }
  export const result = [Again, Clash].map((C) => Row.wrap(Row.creator(C)({ ID: 2, MORE: "x" }, "!")).save());`,
  [
    { ID: 2, NAME: "again", MORE: "x!" },
    { ID: 2, NAME: "clash" },
  ],
);

behaves(
  "fromValues feeds the constructor by name, and assigns the rest",
  `${table()} @Row class User {
    @Column() readonly id: number; @Column("full") readonly #name: string; @Column() readonly role: string = "guest";
    @Column() secret = "kept"; @Column() get title() { return this.#name; }
    constructor(name: string, id: number, public extra = "default") { this.id = id * 10; this.#name = name; }
  }
  class Admin extends User { constructor(id: number) { super("admin", id); } } class Same extends User {}
  const values = { id: 1, full: "Ada", role: "r", secret: "s", title: "t" };
  export const result = [User, Admin, Same].map((C) => Row.creator(C)(values, "!")).map((o) => [o.constructor.name, o.id, o.title, o.role, o.secret, o.extra].join());`.replace(
    "load: assignAll(Column, { prepare })",
    'load: assignAll(annotation("None"))',
  ),
  ["User,10,Ada!,r!,kept,default", "Admin,10,Ada!,r!,kept,default", "Same,10,Ada!,r!,kept,default"],
  { only: /compiled/ },
);

behaves(
  "keys are read as properties, but never from Object.prototype",
  `${table("")} @Row class C { @Column() a = "default"; @Column("toString") b = "default"; @Column("__proto__") c = "default"; @Column() d = "default"; }
  @Row class D { @Column() a = "default"; @Column() d = "default"; }
  const inherited = Object.create({ a: "inherited" }), made: object[] = [];
  for (const polluted of [false, true]) {
    if (polluted) (Object.prototype as any).d = "polluted";
    const o = new D(); Row.wrap(o).load({}); Row.wrap(o).load(inherited);
    made.push(Row.creator(C)(inherited), Row.creator(D)(inherited), o);
  }
  delete (Object.prototype as any).d;
  export const result = made.map((o) => Object.values(o).join());`,
  [1, 2].flatMap(() => [
    "inherited,default,default,default",
    "inherited,default",
    "default,default",
  ]),
);

refuses(
  "a required parameter that no member feeds",
  `${table()} @Row class C { @Column() name = ""; constructor(nmae: string) {} }`,
  [[87007, "@Row", "the constructor's parameter nmae"]],
  { plain: false },
);
throws(
  "plain mode cannot name a constructor's parameters",
  `${table()} @Row class C { constructor(a: 1) {} } Row.creator(C);`,
  /WS87014: .*constructor's parameters/,
  { only: /plain/ },
);
for (const use of ["Row.wrap(new C()).load(null as any)", "Row.creator(C)(null as any)"]) {
  throws(
    use,
    `${table("")} @Row class C { @Column() a = 1; } ${use};`,
    /WS87017: .* got null\. Pass an object/,
  );
}

test("prepare and fromValues are straight-line code, with the new in it", () => {
  const { outputs, run } =
    compile(`${table("key, prepare: () => () => new Error().stack")} @Row class C { @Column() a = ""; }
    export const result = [Row.creator(C)({}).a, Row.wrap(new C()).save().A];`);
  expect(outputs["main.js"]).toContain("new Owner()");
  for (const stack of run().result)
    expect(stack.split("\n").slice(2, 4).join()).toMatch(/main\.js/);
});
