import { behaves, refuses, throws } from "../harness";

const A = `const A = annotation("A");`;
const convert = `${A} const convert = converters()
  .add(Number, String, (n) => "n" + n)
  .add(Boolean, String, (b) => "b" + b)
  .add(String, Number, (s) => Number.parseInt(s, 10))
  .add(String, Boolean, (s) => s === "yes");`;

behaves(
  "a result converter is chosen by the value",
  `${convert}
  class Animal {} class Dog extends Animal {} class Puppy extends Dog {}
  const more = convert.add(Dog, String, () => "old").add(Animal, String, () => "animal").add(Dog, String, () => "dog");
  const M = wrapper<{ all(): unknown[] }>().bind({ all: callAll(A, { result: more.to(String) }) });
  @M class C {
    @A n = 0; @A s = "s"; @A either: number | boolean = false; @A loose: any = 1;
    @A pet: Animal = new Puppy(); @A plain = new Animal(); @A nothing: number | null = null; @A absent?: number;
    @A unset!: number;
  }
  export const result = new C().getWrapper().all();`,
  ["n0", "s", "bfalse", "n1", "dog", "animal", null, undefined, undefined],
);

behaves(
  "Void converts undefined, and a promise's value is converted",
  `${convert}
  const more = convert.add(Void, String, () => "void");
  const M = wrapper<{ all(): (string | Promise<string>)[] }>().bind({ all: callAll(A, { result: more.to(String) }) });
  @M class C { @A none() {} @A async later() { return 1; } @A async laterNone() {} }
  export const result = Promise.all(new C().getWrapper().all());`,
  ["void", "n1", "void"],
);

behaves(
  "a registry is immutable",
  `${convert}
  convert.add(Number, String, () => "changed");
  const M = wrapper<{ a(): string }>().bind({ a: member(A, { result: convert.to(String) }) });
  @M class C { @A a = 1; }
  export const result = new C().getWrapper().a();`,
  "n1",
);

behaves(
  "an argument converter is chosen by the declared type",
  `${convert}
  class Money { constructor(readonly text: string) {} }
  const more = convert.add(String, Money, (s) => new Money(s));
  const M = wrapper<{ assign(values: Record<string, string>): void }>().bind({ assign: assignAll(A, { value: more.from(String) }) });
  @M class C {
    @A @Types(Number) n?: number; @A @Types(String) s = ""; @A @Types(Boolean) b = false;
    @A @Types(Money) m?: Money; @A @Types(Object) any: unknown;
  }
  const o = new C();
  o.getWrapper().assign({ n: "10", s: "10", b: "yes", m: "1 EUR", any: "x" });
  export const result = [o.n, o.s, o.b, o.m instanceof Money, o.any];`,
  [10, "10", true, true, "x"],
);

throws(
  "a value that no converter takes",
  `${convert}
  const M = wrapper<{ a(): string }>().bind({ a: member(A, { result: convert.to(String) }) });
  @M class C { @A a: unknown = new Date(); }
  new C().getWrapper().a();`,
  `WS87006: "a" of C.a has no converter from Date to String. Add one: .add(Date, String,`,
);

refuses(
  "a missing result converter",
  `${convert}
  const M = wrapper<{ a(): string }>().bind({ a: member(A, { result: convert.to(String) }) });
  @M class C { @A when = new Date(); }
  new C().getWrapper().a();`,
  [[87006, "when", "from Date to String. Add one: .add(Date, String, (value) => ...)"]],
);

refuses(
  "a missing argument converter",
  `${convert}
  const M = wrapper<{ set(text: string): void }>().bind({ set: setter(A, { value: convert.from(String) }) });
  @M class C { @A @Types(Date) when = new Date(); }`,
  [[87006, "when", ".add(String, Date, (value) => ...)"]],
);

const routed = (args: string, method: string) => `${convert} const P = annotation("P");
  const M = wrapper<{ run(text: string, count: number): unknown }>().bind({ run: member(A, { args: [${args}] }) });
  @M class C { @A ${method} }
  export const result = new C().getWrapper().run("7", 3);`;
const three = `@Types(Number, String, Number) m(a: number, b: string, c: number) { return [a, b, c]; }`;

describe("arguments", () => {
  behaves("go to all parameters that can take them", routed(`param(0), param(1)`, three), [
    3,
    "7",
    3,
  ]);
  behaves(
    "are converted for each parameter",
    routed(`param(0, { convert: convert.from(String) })`, three),
    [7, "7", 7],
  );
  behaves(
    "follow the later rule",
    routed(`param(0), param(1), fixed(9, { to: parameterAt(2) })`, three),
    [3, "7", 9],
  );
  behaves(
    "are selected by type",
    routed(`fixed("x"), fixed(1, { to: parameterOfType(Number) })`, three),
    [1, "x", 1],
  );
  behaves(
    "are selected with and and or",
    routed(
      `param(0), fixed(0), param(1, { to: parameterOfType(Number).and(parameterAt(1).or(parameterAt(2))) })`,
      three,
    ),
    [0, "7", 3],
  );
  behaves(
    "are dropped for a member that takes none",
    routed(`param(0)`, `m() { return arguments.length; }`),
    0,
  );
  behaves(
    "leave an optional parameter alone",
    routed(`param(0, { to: parameterAt(0) })`, `m(a: string, b = 5) { return [a, b]; }`),
    ["7", 5],
  );

  const byName = routed(`param(0), fixed(0), param(1, { to: parameterNamed("c") })`, three);
  behaves("are selected by name", byName, [0, "7", 3], { only: /compiled/ });
  throws("have no names in plain mode", byName, /WS87014: .*parameter names/, { only: /plain/ });

  behaves(
    "are selected by annotation",
    routed(
      `fixed(0, { to: parameterAt(0) }), param(1, { to: parameterWith(P) })`,
      `m(a: number, @P b: number) { return [a, b]; }`,
    ),
    [0, 3],
    { only: /experimental/ },
  );

  refuses(
    "must cover the required parameters",
    routed(`param(0, { to: parameterAt(1) })`, `m(a: number, b: string) {}`),
    [[87007, "m(", "required parameter a"]],
  );
  refuses(
    "with a misspelt name get a suggestion",
    routed(
      `param(1, { to: parameterNamed("cuont") }), param(1, { to: parameterNamed("amuont") })`,
      `m(amount: number) {}`,
    ),
    [[87007, "m(", `Did you mean amount where the filter says "amuont"`]],
    { plain: false },
  );
});
