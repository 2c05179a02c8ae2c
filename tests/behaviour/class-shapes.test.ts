import { behaves, compile, shape } from "../harness";

const initialisers = `${shape}
  const log: string[] = [];
  const note = <T,>(name: string, value: T) => (log.push(name), value);
  @Marker class C {
    static first = note("static", 1);
    static { note("block", C.first); }
    @Label n = note("field", "c");
    @Property("s") static last = note("last", 2);
    constructor(public given: number) { note("constructor", given); }
  }
  export const result = [show(new C(5)), log, C.name, Object.keys(new C(5)).sort()];`;

for (const target of ["ES2015", "ES2020", "ES2022", "ESNext"]) {
  for (const useDefineForClassFields of [true, false]) {
    behaves(
      `initialisers run once, in order: ${target}, useDefineForClassFields ${useDefineForClassFields}`,
      initialisers,
      [
        "c s=2",
        ["static", "block", "last", "field", "constructor", "field", "constructor"],
        "C",
        ["given", "n"],
      ],
      // Node cannot run the standard decorators that ESNext leaves in.
      {
        options: { target, useDefineForClassFields },
        only:
          target === "ESNext" ? /^compiled(, T.*)?$/ : /^compiled(, T.*|, experimental)?$|^plain$/,
      },
    );
  }
}

for (const decorators of ["@Marker", "@Marker @Theirs"]) {
  behaves(
    `a class names itself on an old target: ${decorators}`,
    `${shape} const Theirs: any = () => {};
    ${decorators} export class C { static one = 1; @Property("two") static two = C.one + 1; @Label n() { return C.name; } }
    export const result = show(new C());`,
    "C two=2",
    { options: { target: "ES2020" } },
  );
}

behaves(
  "a static initialiser keeps its this on an old target",
  `${shape} @Marker class C { static one = "c"; @Label static n = this.one; } export const result = show(new C());`,
  "c",
  { options: { target: "ES2020" }, not: /experimental/ },
);

behaves(
  "#private members on an old target",
  `${shape} @Marker class C { @Label #n = "c"; @Property("m") #m() { return 1; } @Property("s") static #s = 2; }
  export const result = show(new C());`,
  "c m=1 s=2",
  { options: { target: "ES2015" } },
);

behaves(
  "an anonymous default export keeps its name",
  {
    "shape.ts": shape,
    "box.ts": `import { Label, Marker } from "./shape"; @Marker export default class { @Label n = "box"; }`,
    "plain.ts": `export default class {}`,
    "main.ts": `import Box from "./box"; import Plain from "./plain";
      export const result = [new Box().getWrapper().getName(), Box.name === Plain.name];`,
  },
  ["box", true],
  { only: /compiled/ },
);

behaves(
  "abstract and generic classes, and classes in a namespace or function",
  `${shape}
  @Marker abstract class Abstract { @Label n = "abstract"; }
  @Marker class Generic<T> { @Label n = "generic"; @Property("v") v: T; constructor(v: T) { this.v = v; } }
  namespace Outer { @Marker export class Inner { @Label n = "inner"; } }
  function make(n: string) { @Marker class Local { @Label n = n; @Property(n) p = 1; } return new Local(); }
  export const result = [new (class extends Abstract {})(), new Generic(1), new Outer.Inner(), make("x"), make("y")]
    .map((o) => o.getWrapper() && show(o));`,
  ["abstract", "generic v=1", "inner", "x x=1", "y y=1"],
  { options: { declaration: true } },
);

behaves(
  "a class expression that is evaluated twice, and one inside a marked class",
  `${shape}
  const make = (key: string) => (@Marker class { @Label n = key; @Property(key) #p = key.length; });
  const [A, B] = [make("a"), make("bb")];
  const Named = @Marker class { @Label n = "named"; inner = new (@Marker class { @Label n = "inner"; })(); };
  export const result = [show(new A()), show(new B()), Named.name, new Named().inner.getWrapper().getName()];`,
  ["a a=1", "bb bb=2", "Named", "inner"],
);

behaves(
  "overloaded, optional, computed and symbol-keyed members",
  `${shape}
  let evaluated = 0;
  const symbol = Symbol("s");
  const key = () => (evaluated++, "computed");
  @Marker class C {
    n(): string;
    n(times: number): number;
    @Label n(times?: number): string | number { return times ?? "overloaded"; }
    @Property("optional") optional?: number;
    @Property("symbol") [symbol] = 1;
    @Property("quoted") "a b" = 2;
    @Property("number") 7 = 3;
    @Property("computed") [key()]() { return 4; }
  }
  export const result = [show(new C()), evaluated];`,
  ["overloaded optional=undefined symbol=1 quoted=2 number=3 computed=4", 1],
);

behaves(
  "a parameter property",
  `${shape} @Marker class C { constructor(@Label private n: string) {} } export const result = show(new C("c"));`,
  "c",
  { only: /compiled, experimental/, options: { noUnusedLocals: true } },
);

behaves(
  "members without semicolons",
  `${shape}
  const key = "k"
  @Marker class C {
    @Label n = "c"
    @Property("a") [key] = 1
    @Property("b") *b() {}
    last = 1
  }
  export const result = show(new C())`,
  "c a=1 b=[object Generator]",
);

behaves(
  "the portable spellings live beside the injected getter",
  `${shape}
  @Marker class Declared { @Label n = "declared"; declare getWrapper: () => Wrapper; }
  @Marker class Merged { @Label n = "merged"; }
  interface Merged extends Origin {}
  @Marker class Implements implements Origin { @Label n = "implements"; }
  export const result = [new Declared(), new Merged(), new Implements()].map((o) => o.getWrapper().getName());`,
  ["declared", "merged", "implements"],
);

behaves(
  "names that generated code uses are the user's to take",
  `${shape}
  const link = "link", site = "site", o = "o", it = 1, CAdapter = 2;
  @Marker class C { #wrapper = "own"; @Label get n() { return this.#wrapper; } @Property(link) a = it; @Property(site + o) b = CAdapter; }
  export const result = show(new C());`,
  "own link=1 siteo=2",
);

const hostile = [
  "__proto__",
  "constructor",
  'a"b',
  "a\nb",
  "\u2028",
  "${x}`",
  "*/",
  "\\",
  "",
  "😀",
];
behaves(
  "any key or member name is plain data",
  `const K = annotation("K").taking<[key?: string]>();
  const M = wrapper<{ all(): Record<string, unknown>; put(v: object): void; map(): ReadonlyMap<string, () => unknown> }>()
    .bind({ all: valuesOf(K), put: assignAll(K), map: mapOf(K, member()) });
  @M class Keys { ${hostile.map((key, at) => `@K(${JSON.stringify(key)}) m${at}: unknown = 0;`).join(" ")} }
  @M class Names { ${hostile
    .slice(2)
    .map((key) => `@K() ${JSON.stringify(key)}: unknown = 0;`)
    .join(" ")} }
  export const result = [new Keys(), new Names()].map((o) => {
    const w = o.getWrapper();
    w.put(JSON.parse('{ "__proto__": { "x": 1 } }'));
    return [Object.keys(w.all()), [...w.map().keys()], Object.getPrototypeOf(w.all()) === Object.prototype, w.map().get("constructor")?.()];
  });`,
  [
    [hostile, hostile, true, 0],
    [hostile.slice(2), hostile.slice(2), true, undefined],
  ],
);

behaves(
  "types that refer to themselves",
  `const Children = annotation("Children");
  interface Node { children(): readonly Origin[]; parent(): Origin | undefined }
  const M = wrapper<Node>().bind({ children: member(Children, { fallback: [] }), parent: member(annotation("Parent"), { fallback: undefined }) });
  type Origin = OriginOf<typeof M>;
  function assert(value: unknown): asserts value { if (!value) throw new Error(); }
  @M class Branch { @Children leaves = [new Leaf()]; }
  @M class Leaf {}
  const branch = new Branch();
  assert(branch.getWrapper());
  assert(branch instanceof Branch);
  export const result = branch.getWrapper().children().map((leaf) => leaf.getWrapper().children());`,
  [[]],
  { options: { declaration: true } },
);

behaves(
  "falsy values pass, and never reach the fallback",
  `const A = annotation("A");
  const M = wrapper<{ a(): unknown }>().bind({ a: member(A, { fallback: "fallback" }) });
  enum E { Zero }
  @M class C1 { @A a?: number = 0; }
  @M class C2 { @A a: string | null = null; }
  @M class C3 { @A a: "" | "x" = ""; }
  @M class C4 { @A a = E.Zero; }
  @M class C5 { @A a = 0 as number & { brand: 1 }; }
  @M class C6 { @A a: any = false; }
  @M class C7 { @A a?: number; }
  export const result = [C1, C2, C3, C4, C5, C6, C7].map((C) => new C().getWrapper().a());`,
  [0, null, "", 0, 0, false, undefined],
);

behaves(
  "errors come through, and a wrapper can be awaited",
  `const A = annotation("A"), B = annotation("B");
  const M = wrapper<{ a(): Promise<string>; b(): string }>().bind({ a: member(A, { result: converters().to(String) }), b: member(B) });
  const error = new Error("mine");
  @M class C { @A async a(): Promise<string> { throw error; } @B b(): string { throw error; } }
  const w = new C().getWrapper();
  export const result = Promise.all([
    w.a().catch((e) => e === error), (async () => w.b())().catch((e) => e === error), (async () => w)().then((it) => it === w),
  ]);`,
  [true, true, true],
);

test.each(["compiled", "compiled, TypeScript 7"])(
  "source that is mid-edit never crashes the build: %s",
  (mode) => {
    const text = `import { Label, Marker, Property } from "./shape";
    @Marker export class Box<T> extends Base<T> { @Label private n = "box"; @Property("w") get #w() { return 1; } }`;
    for (let end = text.indexOf("@"); end < text.length; end += mode === "compiled" ? 3 : 7) {
      for (const main of [text.slice(0, end), text.slice(0, end) + text.slice(end + 2)]) {
        // TypeScript itself crashes on a decorated class without a name.
        if (/class\s*(<|$)|class ?\W/.test(main.replace("class Box", ""))) continue;
        const { diagnostics } = compile({ "shape.ts": shape, "main.ts": main }, mode);
        expect(diagnostics.filter(({ code }) => code === 87019)).toEqual([]);
      }
    }
  },
);
