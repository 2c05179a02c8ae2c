// The planner and the runtime apply one set of rules, so a class's marker makes no difference.
import { behaves, compile, refuses, throws } from "../harness";

const compiled = { only: /compiled/ };
const A = `const A = annotation("A");`;

/** `result` holds what `use` gives for a marked and for an unmarked class with this body. */
const bothWays = (framework: string, body: string, use: string) => `${A} ${framework}
  @M class Marked { ${body} } class Unmarked { ${body} }
  export const result = [new Marked(), new Unmarked()].map((o) => { const w = M.wrap(o); return ${use}; });`;
const twice = (value: unknown) => [value, value];
const sending = (type: string, args: string) =>
  `const M = wrapper<{ send(value: ${type}): unknown }>().bind({ send: member(A, { args: [${args}] }) });`;
const unmarked = (framework: string, body: string, use: string) =>
  `${A} ${framework} class C { ${body} } const w = M.wrap(new C()); export const result = ${use};`;

describe("args", () => {
  const write = `@A write(text: string, level: "info" | "warn" = "info") { return text + " " + level; }`;
  behaves(
    "keep a default that the value does not fit",
    bothWays(sending("string", "param(0)"), write, `w.send("hi")`),
    twice("hi info"),
    compiled,
  );
  throws(
    "are refused where only the wrapper's type could decide",
    unmarked(sending("string", "param(0)"), write, `w.send("warn")`),
    /WS87014: .*parameter level.*Give each rule a "to"/,
    compiled,
  );
  throws(
    "are refused where a constant is no member of a numeric enum",
    unmarked(
      `enum Size { Small, Large } ${sending("string", "fixed(10)")}`,
      `@A m(size: Size = Size.Small) {}`,
      "0",
    ),
    /WS87014: .*parameter size/,
    compiled,
  );
  behaves(
    "feed an interface",
    bothWays(
      `interface Click { id: number } ${sending("Click", `param(0), fixed(10, { to: parameterNamed("limit") })`)}`,
      `@A press(click: Click, limit: number, options: { quiet?: boolean } = {}) { return [click, limit, options]; }`,
      `w.send({ id: 1 })`,
    ),
    twice([{ id: 1 }, 10, {}]),
    compiled,
  );
  behaves(
    "pass over a generic method's other parameters",
    bothWays(
      sending("string", "param(0)"),
      `@A m<T>(value: T, count = 5) { return [value, count]; }`,
      `w.send("a")`,
    ),
    twice(["a", 5]),
    compiled,
  );
  throws(
    "check a constant that a filter sends",
    unmarked(
      sending("string", "fixed(10, { to: parameterAt(0) })"),
      `@A @Types(String) m(text: string) {}`,
      `w.send("")`,
    ),
    /WS87003: "send" of C\.m is given '10', and its parameter (text|0) takes/,
  );

  behaves(
    "select parameters by their annotation's arguments",
    bothWays(
      `const In = annotation("In").taking<[name: string]>();
      ${sending("number", `fixed(0, { to: parameterWith(In) }), param(0, { to: parameterWith(In, ([name]) => name === "db") })`)}`,
      `@A m(@In("log") a: number, @In("db") b: number) { return [a, b]; }`,
      `w.send(3)`,
    ),
    twice([0, 3]),
    { only: /experimental/ },
  );
  behaves(
    "take the user's own filter and value source",
    `let calls = 0; ${bothWays(
      sending(
        "number",
        `computed(({ args, parameter, origin }) => [args[0], parameter.index, "tag" in origin, ++calls].join(), { to: parameterAt(0) }),
        param(0, { to: parameterWhere(({ index }) => index === later()) })`,
      ),
      `tag = 1; @A m(a: string, b: number) { return [a, b]; }`,
      `(calls = 0, w.send(3), w.send(4))`,
    ).replace("export const", "const later = () => 1; export const")}`,
    twice(["4,0,true,2", 4]),
  );
  test("of the user's own can be spelt in a declaration file", () => {
    const rules = "computed(() => 1, { to: parameterWhere(() => true) })";
    const options = { declaration: true };
    const { diagnostics, outputs } = compile(
      `${A} export ${sending("string", rules)}`,
      "compiled",
      { options },
    );
    expect(diagnostics).toEqual([]);
    expect(outputs["main.d.ts"]).not.toMatch(/\/dist\//);
  });
  refuses(
    "check the type of a computed value",
    bothWays(sending("string", `computed(() => 1)`), `@A m(text: string) {}`, "0"),
    [[87003, "m(", "is given 'number', and its parameter text takes 'string'"]],
    { plain: false },
  );
});

describe("converters", () => {
  const both = (registry: string, type = "String") => `const convert = converters()${registry};
    const M = wrapper<{ set(text: string): void; get(): unknown }>()
      .bind({ set: setter(A, { value: convert.from(String) }), get: member(A, { result: convert.to(${type}) }) });`;
  behaves(
    "run from a type to itself",
    bothWays(
      both(`.add(String, String, (text) => "<" + text + ">")`),
      `@A @Types(String) name = "";`,
      `(w.set("a"), [o.name, w.get()])`,
    ),
    twice(["<a>", "<<a>>"]),
  );

  const animals = `class Animal { legs = 4; } class Dog extends Animal { barks = true; } class Cat extends Animal { purrs = true; }`;
  const pet = `@A @Types(Animal) pet = new Animal();`;
  const toDog = `.add(String, Dog, () => new Dog())`;
  const kind = `(w.set("a"), o.pet.constructor.name)`;
  behaves(
    "to a subclass serve a member of its base",
    bothWays(animals + both(toDog, "Animal"), pet, kind),
    twice("Dog"),
  );
  behaves(
    "to a subclass serve a result of its base",
    bothWays(
      animals + both(toDog, "Animal"),
      `@A @Types(String) name = "";`,
      `w.get() instanceof Dog`,
    ),
    twice(true),
  );
  behaves(
    "to the class itself come first",
    bothWays(
      animals + both(`.add(String, Animal, () => new Animal())${toDog}`, "Animal"),
      pet,
      kind,
    ),
    twice("Animal"),
  );
  refuses(
    "to two subclasses are not chosen between",
    bothWays(animals + both(`${toDog}.add(String, Cat, () => new Cat())`, "Animal"), pet, kind),
    [[87006, "pet", "cannot choose between Cat and Dog"]],
  );

  const tone = `@A tone: "warm" | "cold" = "warm";`;
  refuses(
    "do not let any string into a union of literals",
    bothWays(both(""), tone, "0"),
    [[87003, "tone", "Widen its type"]],
    { plain: false },
  );
  throws(
    "check each value for such a member of an unmarked class",
    unmarked(both(""), tone, `[w.set("cold"), w.set("blue")]`),
    /WS87003: "set" of C\.tone gets "blue"/,
    compiled,
  );
});

behaves(
  "a member that is annotated again has its new key only, in its old place",
  `const K = annotation("K").taking<[key: string]>();
  const M = wrapper<{ save(): object; map(): ReadonlyMap<string, () => unknown> }>().bind({ save: valuesOf(K), map: mapOf(K, member()) });
  class Base { @K("id") id = 1; @K("name") name = "a"; }
  @M class Marked extends Base { @K("user_id") override id = 2; }
  class Unmarked extends Base { @K("user_id") override id = 2; }
  export const result = [new Marked(), new Unmarked()].map((o) => JSON.stringify([M.wrap(o).save(), ...M.wrap(o).map().keys()]));`,
  twice(`[{"user_id":2,"name":"a"},"user_id","name"]`),
);

describe("a constructor's parameter with a member's name and another type", () => {
  const head = `const F = annotation("F"), Recorded = annotation("Recorded").on("class").withTypes();
    const M = wrapper<object>().bind({}, { create: fromValues(F) });`;
  const body = (initialiser: string) =>
    `{ @F id = 0; @F data = ""; constructor(data: { id?: number }${initialiser}) { Object.assign(this, data); } }`;
  behaves(
    "is left to its default",
    `${head} @M class Marked ${body(" = {}")} @Recorded class Unmarked ${body(" = {}")}
    export const result = [Marked, Unmarked].map((each) => ({ ...M.creator(each)({ id: 1, data: "hi" }) }));`,
    twice({ id: 1, data: "hi" }),
    compiled,
  );
  behaves(
    "is fed where only readonly sets the two apart",
    `${head} @M class C { @F tags: readonly string[]; constructor(tags: string[]) { this.tags = [...tags, "b"]; } }
    export const result = M.creator(C)({ tags: ["a"] }).tags;`,
    ["a", "b"],
    compiled,
  );
  refuses(
    "is an error if it is required",
    `${head} @M class C ${body("")}`,
    [[87003, "data =", "Give both one type"]],
    { plain: false },
  );
  throws(
    "is an error at run time for an unmarked class",
    `${head} @Recorded class C ${body("")} M.creator(C);`,
    /WS87003: .*Give both one type/,
    compiled,
  );
});

const config = `${A} class Config { @A host = ""; @A static port = 1; } class Sub extends Config {}
  const [host, port] = introspect(Config).members;`;
behaves(
  "a static member is reached through its class",
  `${config} port.set(Config, 5); port.set(Sub, 6);
  export const result = [port.get(Config), port.get(new Config()), Sub.port, "port" in Function];`,
  [5, 5, 6, false],
);
throws(
  "an instance member is not",
  `${config} host.set(Config, "a");`,
  /WS87017: Give Config\.host an instance/,
);

behaves(
  "an unmarked class gets the arguments and values that a marked one does, or is refused",
  `const H = annotation("H"); class User { u = 1 } class Admin extends User { a = 1 }
  const tried = (work: () => unknown) => { try { return work(); } catch (error) { return (error as any).code; } };
  const One = wrapper<{ call(a: string): unknown }>().bind({ call: member(H, { args: [param(0)] }) });
  const Two = wrapper<{ call(a: Admin, b?: User): unknown }>().bind({ call: member(H, { args: [param(0), param(1)] }) });
  const Null = wrapper<{ call(a: string): unknown }>().bind({ call: member(H, { args: [param(0), fixed(null)] }) });
  const Sets = wrapper<{ set(text: string): void }>().bind({ set: setter(H, { value: converters().add(String, Boolean, () => false).from(String) }) });
  class Rest { @H run(a: string, ...rest: number[]) { return rest; } } class Actor { @H run(a: Admin) {} }
  class Dated { @H run(at: Date) {} } class Present { @H run(a: {}) { return a; } }
  class Yes { @H v: true = true; } class Id { @H v: \`id-\${string}\` = "id-"; } class Either { @H v: string | number = 1; }
  const set = (o: { v: unknown }) => tried(() => (Sets.wrap(o).set("7"), o.v));
  export const result = [One.wrap(new Rest()).call("a"), tried(() => Two.wrap(new Actor()).call(new Admin(), new Admin())),
    tried(() => Two.wrap(new Dated()).call(new Admin())), Null.wrap(new Present()).call("s"), ...[new Yes(), new Id(), new Either()].map(set)];`,
  [[], "WS87014", "WS87007", "s", "WS87003", "WS87003", "7"],
  { only: /compiled/ },
);
