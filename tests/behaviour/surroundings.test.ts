// Compiled code means what the source means, whatever stands around a marked class.
import { behaves, compile, refuses, throws } from "../harness";

const L = `const L = annotation("L"); export const log: unknown[] = [];`;
const M = `${L} const M = wrapper<{ n(): unknown }>().bind({ n: member(L) });`;
const hooked = `${L} const M = wrapper<{ n(): unknown }>().bind({ n: member(L) }, { onCreate: (w) => log.push(w.n()) });`;
const list = `const K = annotation("K").taking<[value: unknown]>(); export const log: unknown[] = [];
  const M = wrapper<{ all(): readonly (() => [unknown])[] }>().bind({ all: listOf(K, annotationArgs()) });
  const args = (o: object) => M.wrap(o).all().map((f) => f()[0]);`;
const metadata = { only: /experimental/, options: { emitDecoratorMetadata: true } };

describe("onCreate", () => {
  for (const options of [{}, { target: "ES2020" }, { useDefineForClassFields: false }]) {
    behaves(
      `runs once and last, by every way out: ${JSON.stringify(options)}`,
      `${hooked} class Base { constructor(public size = 0) {} }
      @M class Proxied { @L n = "own"; constructor() { return new Proxy(this, { get: (o, key) => (key === "n" ? "proxy" : Reflect.get(o, key)) }); } }
      @M class Finally extends Base { @L n = "early"; constructor(public p: number) { super(p); try { return; } finally { this.n = "late" + this.p; } } }
      @M class Throws { @L n = "never"; constructor(stop: boolean) { if (stop) return; throw new Error(); } }
      @M class Shadows { @L n = ""; constructor(M: string) { const made = M; this.n = made; } }
      @M class Both { @L n = ""; constructor(M: string) { this.n = M; if (M) return this; } }
      @M class Inherits extends Base { @L n = "size"; last = (this.n += this.size); }
      new Proxied(); new Finally(1); new Shadows("shadow"); new Both("both"); const made = new Inherits(5);
      try { new Throws(false); } catch {}
      export const result = [log, Inherits.length, Finally.length, Object.keys(made)];`,
      [["proxy", "late1", "shadow", "both", "size5"], 0, 1, ["size", "n", "last"]],
      { options },
    );
  }

  behaves(
    "waits for the outer of two applications of one mixin",
    `${hooked} function sized<B extends new (...args: any[]) => object>(Base: B, size: number) { @M class Sized extends Base { @L n = size; } return Sized; }
    new (sized(sized(Object, 1), 2))(); export const result = log;`,
    [2],
  );

  behaves(
    "leaves tsyringe the inherited constructor",
    `import "reflect-metadata"; import { container, injectable } from "tsyringe"; ${hooked}
    class Clock {}
    @injectable() class Base { constructor(public clock: Clock) {} }
    @injectable() @M class Job extends Base { @L n = "job"; }
    export const result = [container.resolve(Job).clock instanceof Clock, log];`,
    [true, ["job"]],
    metadata,
  );
});

behaves(
  "awilix finds the user's constructor, own or inherited",
  `import { asClass, asValue, createContainer } from "awilix"; const L = annotation("L");
  const M = wrapper<{ put(v: object): void }>().bind({ put: assignAll(L) });
  @M class Store { @L n = ""; @L static s = 1; constructor(public url: string) {} }
  @M class Cache extends Store { @L m = ""; }
  const all = createContainer({ injectionMode: "CLASSIC" }).register({ url: asValue("db"), store: asClass(Store), cache: asClass(Cache) });
  export const result = [all.resolve<Store>("store").url, all.resolve<Cache>("cache").url];`,
  ["db", "db"],
  { not: /^plain$/ },
);

behaves(
  "design:* metadata is there, though only our decorators were",
  `import "reflect-metadata"; ${M} const P = annotation("P"); class Dep {}
  @M class C { @L when: Date = new Date(); run(@P count: number): string { return ""; } constructor(dep: Dep) {} }
  export const result = [Reflect.getMetadata("design:paramtypes", C)[0], Reflect.getMetadata("design:type", C.prototype, "when"),
    Reflect.getMetadata("design:returntype", C.prototype, "run")].map((each) => each.name);`,
  ["Dep", "Date", "String"],
  metadata,
);

behaves(
  "a decorator that binds every method, or that keeps only the prototype",
  `${M} const bound: any = ({ prototype }: any) => Object.getOwnPropertyNames(prototype).slice(1).forEach((name) => {
    const method = prototype[name];
    Object.defineProperty(prototype, name, { configurable: true, get() { return method.bind(this); } });
  });
  const renewed: any = (C: any) => (C.prototype.constructor = Object.assign(function () { return new C(); }, { prototype: C.prototype }));
  @bound @M class A { @L n = 1; } @renewed @M class B { @L n = 2; }
  export const result = [new A(), new B()].map((o) => o.getWrapper() === M.wrap(o) && M.wrap(o).n());`,
  [1, 2],
);

describe("while the class is being defined", () => {
  behaves(
    "an experimental decorator's argument reads the statics",
    `${list} const limit = (): number => C.MOST; @M class C { static MOST = 5; @K(limit()) a = 1; @K(C.MOST + 1) b = 1; }
    export const result = args(new C());`,
    [5, 6],
    { only: /experimental/ },
  );

  behaves(
    "a variable is read then, and not on first use",
    `${list} let n = 1; const box = { n }; @M class C { @K(n) a = 1; @K(box.n) b = 1; } n = box.n = 2;
    export const result = args(new C());`,
    [1, 1],
  );

  behaves(
    "our arguments and other people's are evaluated in written order",
    `${list} const theirs = (_: unknown): any => () => {};
    @M class C { @theirs(log.push("a")) a = 1; @K(log.push("b")) b = 1; @theirs(log.push("c")) @K(log.push("d")) c = 1; }
    export const result = [log, args(new C())];`,
    [
      ["a", "b", "c", "d"],
      [2, 4],
    ],
  );

  behaves(
    "an argument may use the this around the class",
    `${list} function make(this: { n: number }) { @M class C { @K(this.n) a = 1; } return new C(); }
    export const result = args(make.call({ n: 3 }));`,
    [3],
    { not: /experimental/ },
  );

  behaves(
    "a class decorator sees the members",
    `${list} const look = (C: any, _?: unknown) => void log.push(M.forClass(C)(C.prototype).all().map((f) => f()[0]));
    @look @M class A { @K("a") a() {} } @look @M class B { @K(String("b")) b() {} }
    export const result = log;`,
    [["a"], ["b"]],
  );

  behaves(
    "an early look is not the final answer",
    `${list} let early: any; const look = (C: any, _?: unknown) => void (early = M.forClass(C));
    @look class C { @K(String("c")) c() {} }
    export const result = [args(new C()), early(new C()).all().length];`,
    [["c"], 1],
  );

  behaves(
    "a static instance that is wrapped at once has all members afterwards",
    `${list} @M class C { @K(() => C) a = 1; @K(String("b")) b = 1; static ROOT = new C(); static EARLY = M.wrap(C.ROOT); }
    export const result = [C.EARLY === M.wrap(C.ROOT), C.EARLY.all().length];`,
    [true, 2],
  );

  behaves(
    "custom waits for first use, and so sees the statics",
    `${L} const M = wrapper<{ n(): unknown }>().bind({ n: custom((info) => { log.push((info.class as any).table); return () => 0; }) });
    @M class C { static table = "rows"; } log.push("defined"); M.wrap(new C());
    export const result = log;`,
    ["defined", "rows"],
  );
});

describe("the nearest override counts", () => {
  const text = `${L} const convert = converters().add(String, Number, Number).add(String, Date, (s) => new Date(s));
    const M = wrapper<{ set(s: string): void }>().bind({ set: setter(L, { value: convert.from(String) }) });`;
  behaves(
    "for a converter, also in a class with no decorator",
    `${text} @M class Base { @L @Types(Object) v: unknown; }
    class Wide { @L v: unknown; } @M class Narrow extends Wide { @Types(Number) override v: number = 0; }
    class Leaf extends Base { @Types(Date) override v = new Date(); }
    export const result = [new Narrow(), new Leaf()].map((o) => (M.wrap(o).set("5"), typeof o.v));`,
    ["number", "object"],
  );

  behaves(
    "for a converter, by the declared types alone",
    `${text} @M class Base { @L v: unknown; } class Narrow extends Base { override v = 0; } class Leaf extends Narrow {}
    abstract class Keyed<K> { @L id!: K; } @M class Dated extends Keyed<Date> {}
    const [leaf, dated] = [new Leaf(), new Dated()]; leaf.getWrapper().set("5"); dated.getWrapper().set("2020-01-01");
    export const result = [leaf.v, dated.id.getUTCFullYear()];`,
    [5, 2020],
    { only: /compiled/ },
  );

  behaves(
    "for a narrower type, an added setter and an added parameter",
    `${L} const S = annotation("S"), R = annotation("R");
    const M = wrapper<{ n(): string; set(s: string): void; run(a: number): unknown }>()
      .bind({ n: member(L), set: setter(S), run: member(R, { args: [param(0, { to: parameterAt(0) })] }) });
    abstract class Base { @L n?: string; v = ""; @S get s() { return this.v; } @R run(): unknown { return 0; } }
    @M class C extends Base {
      override n = "n"; override get s() { return this.v; } override set s(v) { this.v = v; } override run(a = 0) { return a; }
    }
    const o = new C(); M.wrap(o).set("s");
    export const result = [M.wrap(o).n(), o.s, M.wrap(o).run(7)];`,
    ["n", "s", 7],
  );

  test.each(["compiled", "compiled, TypeScript 7"])(
    "over a base from another package: %s",
    (mode) => {
      const library = `${text.replace("const M", "export const M")} @M export class Base { @L v: unknown; } @M export abstract class Keyed<K> { @L id!: K; }`;
      const { outputs } = compile({ "index.ts": library }, mode, {
        options: { declaration: true },
      });
      const files = Object.entries(outputs).map(([name, output]) => [
        `node_modules/library/${name}`,
        output,
      ]);
      const main = `import { Base, Keyed } from "library"; class A extends Base { override v = 0; } class B extends Keyed<number> {}
      const [a, b] = [new A(), new B()]; a.getWrapper().set("5"); b.getWrapper().set("6"); export const result = [a.v, b.id];`;
      expect(compile({ ...Object.fromEntries(files), "main.ts": main }, mode).run().result).toEqual(
        [5, 6],
      );
    },
  );

  behaves(
    "a function in a method's place is still called",
    `${M} class Base { @L m(): unknown { return 1; } } @M class C extends Base { override m = () => 2; } export const result = M.wrap(new C()).n();`,
    2,
  );

  const mixin = `function Named<T extends new (...a: any[]) => object>(Base: T): T { class N extends Base { @L n = "mixed"; } return N; }`;
  behaves(
    "a mixin that is typed as its base",
    `${M} ${mixin} class Base {} const Mixed = Named(Base);
    @M class A extends Named(Base) {} @M class B extends Mixed {} @M class C extends (Named(Map) as typeof Map) {}
    export const result = [new A(), new B(), new C()].map((o) => M.wrap(o).n());`,
    ["mixed", "mixed", "mixed"],
  );
  throws(
    "what the build cannot see is checked as the class is defined",
    `${M} class Base {} const same = <T,>(C: T) => C; @M class A extends same(Base) {}`,
    /WS87001/,
  );
});

describe("a user's decorator that applies ours", () => {
  behaves(
    "merges with the direct ones, in source order",
    `${list} const Composed = (v: string): any => (...given: [any, any]) => K(v)(...given);
    @M class C { @Composed("a") first = 1; @K("b") @Composed("c") @K("d") second = 1; @K("e") third = 1; @Composed("f") last = 1; }
    export const result = args(new C());`,
    ["a", "b", "c", "d", "e", "f"],
  );

  behaves(
    "is no missing member, however it reaches the annotation",
    `${M} const apply = (...all: any[]): any => (...given: any[]) => all.forEach((each) => each(...given));
    function inner(t: any, c: any) { L(t, c); } const Outer = (): any => inner;
    @M class A { @Outer() n = 1; } @M class B { @apply(L) n = 2; } class Base { @Outer() n = 3; } @M class C extends Base {}
    export const result = [new A(), new B(), new C()].map((o) => M.wrap(o).n());`,
    [1, 2, 3],
  );

  refuses(
    "one that applies nothing does not hide a missing member",
    `${M} const theirs: any = () => {}; @M class C { @theirs n = 1; }`,
    [[87001, "@M", "needs a member with @L"]],
  );
});

describe("functions as people write them", () => {
  behaves(
    "callAll calls the function in a field",
    `${L} const M = wrapper<{ all(n: number): unknown[] }>().bind({ all: callAll(L) });
    @M class Sure { @L arrow = (n: number) => n + 1; @L own = function (this: Sure) { return this.v; }; v = "v"; }
    @M class Unsure { @L set?: (n: number) => number = (n) => n * 2; @L unset?: () => void; @L loose: any = Sure; }
    export const result = [new Sure(), new Unsure()].map((o) => M.wrap(o).all(4).map((it) => (it === Sure ? "class" : it)));`,
    [
      [5, "v"],
      [8, undefined, "class"],
    ],
  );

  test("member reads such a field, and the build says so where that does nothing", () => {
    const { warnings } = compile(
      `${L} const M = wrapper<{ run(): void }>().bind({ run: member(L) }); @M class C { @L f = () => {}; }`,
    );
    expect(warnings).toMatch(/TS87003: "run" of C.f reads the function/);
  });

  refuses(
    "and checks its parameters",
    `${L} const M = wrapper<{ all(n: number): void }>().bind({ all: callAll(L) }); @M class C { @L f = (s: string) => s; }`,
    [[87003, "f =", "is given 'number'"]],
    { plain: false },
  );

  behaves(
    "a wrapped method, and a this parameter",
    `${L} const M = wrapper<{ all(s: string): unknown[] }>().bind({ all: callAll(L, { args: [param(0, { to: parameterAt(0) })] }) });
    const wrap = (inner: any) => function (this: unknown) { return inner.apply(this, arguments); };
    const logged: any = (method: any, _: unknown, d?: any) => (d ? { ...d, value: wrap(d.value) } : wrap(method));
    @M class C { @L @logged a(s: string) { return s; } @L b(this: C, s: string) { return s + this.v; } v = "!"; }
    export const result = M.wrap(new C()).all("x");`,
    ["x", "x!"],
  );
});

describe("a declared type's class", () => {
  const tokens = `import { annotation, listOf, memberType, wrapper, Types, type MemberType } from "@wrapsmith/runtime";
    export const L = annotation("L"), M = wrapper<{ all(): readonly (() => MemberType)[] }>().bind({ all: listOf(L, memberType()) });
    export const names = (o: object) => M.wrap(o).all().map((f) => f().token?.name);`;
  const uses = `import { L, M, names } from "./tokens";`;
  const only = /compiled/;

  behaves(
    "of a generic base, a merged namespace and read-only collections",
    `${tokens} class Tag {} abstract class Base<K, V> { @L id!: K; @L v?: V; }
    namespace N { export class Money {} } namespace N { @M export class C extends Base<number, Tag> {
      @L m?: Money; @L a: ReadonlyMap<1, 1> = new Map(); @L s?: ReadonlySet<1>; @L t?: Tag & { brand: 1 }; } }
    export const result = names(new N.C());`,
    ["Number", "Tag", "Money", "Map", "Set", "Tag"],
    { only },
  );

  behaves(
    "keeps no import that has no code behind it",
    {
      "tokens.ts": tokens,
      "vendor.d.ts": `export declare class Vendor {}`,
      "main.ts": `${uses} import { Vendor } from "./vendor"; class C { @L v?: Vendor; } export const result = names(new C());`,
    },
    [undefined],
    { only },
  );

  behaves(
    "in an import cycle, by the build or by a lazy Types",
    {
      "tokens.ts": tokens,
      "a.ts": `${uses} import { Types } from "@wrapsmith/runtime"; import { B } from "./b"; @M export class A { @L @Types(() => B) b?: B; }`,
      "b.ts": `${uses} import { Types } from "@wrapsmith/runtime"; import { A } from "./a"; @M export class B { @L @Types(() => A) a?: A; }`,
      "main.ts": `${uses} import { A } from "./a"; import { B } from "./b"; export const result = [names(new A()), names(new B())];`,
    },
    [["B"], ["A"]],
  );

  test("an import that we add does not use a paths alias, which may have been resolved already", () => {
    const files = {
      "tokens.ts": tokens,
      "tag.ts": "export class Tag {}",
      "main.ts": `${uses} import { Tag } from "@/tag"; @M class C { @L t?: Tag; } export const result = names(new C());`,
    };
    const options = { baseUrl: ".", ignoreDeprecations: "6.0", paths: { "@/*": ["./*"] } };
    expect(compile(files, "compiled, emit only", { options }).run().result).toEqual(["Tag"]);
  });
});

describe("one mistake gives one error, which names it", () => {
  const setUp = { not: /emit only/ };
  refuses(
    "parentheses on a bare annotation",
    `${M} @M class C { @L() n = 1; }`,
    [[87013, "@L()", "Remove the parentheses"]],
    setUp,
  );
  refuses(
    "parentheses on a marker",
    `${M} @M() class C { @L n = 1; }`,
    [[87013, "@M()", "Remove the parentheses"]],
    setUp,
  );
  refuses(
    "a member that fits no key of a key function",
    `${L} const M = wrapper<{ row(): { id: number; name: string } }>().bind({ row: valuesOf(L, { key: (_, name) => name }) });
    @M class C { @L id = true; @L name = ""; }`,
    [[87003, "id =", "gives 'boolean'"]],
    { plain: false },
  );

  behaves(
    "a marker that a generic function makes is no mistake",
    `${L} function entity<Row extends Record<string, unknown>, Item>(first: Item) {
      return wrapper<{ row(): Row; put(row: Partial<Row>): void; all(): Item[]; first(): Item }>()
        .bind({ row: valuesOf(L), put: assignAll(L), all: callAll(L), first: constant(first) });
    }
    const M = entity<{ id: number }, number>(0); @M class C { @L id = 1; }
    export const result = [M.wrap(new C()).row().id, M.wrap(new C()).all()];`,
    [1, [1]],
  );

  describe.each(["compiled", "compiled, TypeScript 7"])("%s", (mode) => {
    test("a misspelt binding is the checker's error alone", () => {
      const { diagnostics } = compile(
        `${L} const M = wrapper<{ name(): string }>().bind({ nmae: member(L) }); @M class C { @L n = ""; }`,
        mode,
      );
      expect(diagnostics).toMatchObject([{ message: expect.stringMatching(/name|nmae/), line: 1 }]);
    });

    test("a forgotten marker is named", () => {
      const { diagnostics } = compile(
        `${M} class C { @L n = 1; } class D { n = 1; } new C().getWrapper(); new D().getWrapper();`,
        mode,
      );
      expect(diagnostics.map(({ message }) => message.split("\n")[1]?.trim())).toEqual([
        "C has annotations that M binds, and no marker. Put @M on the class.",
        undefined,
      ]);
    });
  });
});
