import { behaves, throws } from "../harness";

const A = `const A = annotation("A"); const K = annotation("K").taking<[key: string, order?: number]>();`;

behaves(
  "setter writes fields, setters and one-parameter methods",
  `${A}
  const M = wrapper<{ set(value: number): void }>().bind({ set: setter(A) });
  @M class Field { @A private x = 0; read() { return this.x; } }
  @M class Setter { v = 0; @A set x(v: number) { this.v = v + 1; } read() { return this.v; } }
  @M class Method { v = 0; @A x(v: number) { return (this.v = v + 2); } read() { return this.v; } }
  @M class Static { @A static x = 0; read() { return Static.x; } }
  export const result = [new Field(), new Setter(), new Method(), new Static()].map(
    (o) => [o.getWrapper().set(5), o.read()]);`,
  [
    [undefined, 5],
    [undefined, 6],
    [undefined, 7],
    [undefined, 5],
  ],
);

behaves(
  "an annotation on one half of an accessor pair serves both",
  `${A}
  const M = wrapper<{ value: number }>().bind({ value: property(member(A), setter(A)) });
  @M class C { v = 1; @A get x() { return this.v; } set x(v) { this.v = v * 2; } }
  const w = new C().getWrapper();
  w.value += 1;
  export const result = w.value;`,
  4,
);

behaves(
  "origin and constant",
  `const M = wrapper<{ self(): object; version(): number; readonly kind: string }>().bind({
    self: origin(), version: constant(2), kind: property(constant("thing")),
  });
  @M class C {}
  const o = new C();
  export const result = [o.getWrapper().self() === o, o.getWrapper().version(), o.getWrapper().kind];`,
  [true, 2, "thing"],
);

behaves(
  "listOf with a single binding makes plain functions",
  `${A}
  const M = wrapper<{ all(): readonly ((text: string) => string)[] }>().bind({ all: listOf(A, member()) });
  @M class C { tail = "!"; @A up(t: string) { return t.toUpperCase() + this.tail; } @A fixed = "fixed"; @A none() { return "none"; } }
  @M class Empty {}
  export const result = [new C().getWrapper().all().map((f) => f("a")), new Empty().getWrapper().all()];`,
  [["fixed", "A!", "none"], []],
);

behaves(
  "elements read, write and describe their member",
  `${A}
  interface Item {
    get(): unknown; set(value: unknown): void; readonly name: string;
    args(): readonly [string, number?]; token(): { token: unknown }; owner(): object; title(): string;
  }
  const M = wrapper<{ items(): readonly Item[] }>().bind({
    items: listOf(K, {
      get: member(), set: setter({ fallback: undefined }), name: property(memberName()),
      args: annotationArgs(), token: memberType(), owner: origin(), title: member(A),
    }),
  });
  class Bone {}
  @M class C {
    @A title = "t";
    @K("a", 1) @Types(Number) a = 1;
    @K("b") @Types(Bone) get b() { return new Bone(); }
  }
  const o = new C();
  export const result = o.getWrapper().items().map((it): unknown[] => {
    it.set(2);
    return [it.name, it.args(), (it.token().token as Function).name, typeof it.get(), it.owner() === o, it.title()];
  }).concat([[o.a]]);`,
  [["a", ["a", 1], "Number", "number", true, "t"], ["b", ["b"], "Bone", "object", true, "t"], [2]],
);

behaves(
  "memberType tells a form builder what it needs",
  {
    "colour.ts": `export class Colour {}`,
    "main.ts": `import { annotation, listOf, memberType, wrapper, type MemberType } from "@wrapsmith/runtime";
      import { Colour } from "./colour";
      ${A}
      enum Size { Small = 1, Large = 5 }
      type Side = "right" | "left";
      const M = wrapper<{ types(): readonly (() => MemberType)[] }>().bind({ types: listOf(A, memberType()) });
      @M class C {
        @A size = Size.Small; @A side: Side = "left"; @A note?: string; @A on = true;
        @A colour?: Colour; @A point = { x: 1 }; @A list: readonly number[] = []; @A later?: Later;
        @A resize(_by: number) {}
      }
      class Later {}
      export const result = new C().getWrapper().types().map((f) => ({ ...f(), token: f().token?.name }));`,
  },
  [
    {
      token: "Number",
      text: "Size",
      optional: false,
      choices: [1, 5],
      choiceNames: ["Small", "Large"],
    },
    { token: "String", text: "Side", optional: false, choices: ["right", "left"] },
    { token: "String", text: "string", optional: true },
    { token: "Boolean", text: "boolean", optional: false },
    { token: "Colour", text: "Colour", optional: true },
    { text: "{ x: number; }", optional: false },
    { token: "Array", text: "readonly number[]", optional: false },
    { token: "Later", text: "Later", optional: true },
    { token: "Number", text: "number", optional: false },
  ],
  { only: /compiled/ },
);

const untyped = `${A}
  const M = wrapper<{ types(): readonly (() => { token: unknown })[] }>().bind({ types: listOf(A, memberType()) });
  @M class C { @A a: number = 1; @A b(_text: string) {} }
  export const result = M.wrap(new C()).types().map((f) => (f().token as Function).name);`;

throws("plain mode never guesses a type", untyped, /WS87014: .*C\.a .*@Types/, { only: /plain/ });

behaves("plain mode takes types from emitDecoratorMetadata", untyped, ["Number", "String"], {
  only: /experimental/,
  options: { emitDecoratorMetadata: true },
});

behaves(
  "custom is prepared once for each class",
  `${A}
  let prepared = 0;
  const M = wrapper<{ sum(extra: number): string }>().bind({
    sum: custom((info) => {
      prepared++;
      const members = info.membersWith(K);
      return (o, extra) => {
        members[0]?.set(o, 10);
        return [info.name, extra, ...members.map((m) => m.args[0] + m.kind + m.get(o))].join();
      };
    }),
  });
  @M class C { @K("x") a = 1; @K("y") b() { return 2; } }
  export const result = [new C().getWrapper().sum(1), new C().getWrapper().sum(2), prepared];`,
  ["C,1,xfield10,ymethod2", "C,2,xfield10,ymethod2", 1],
);

behaves(
  "the whole-object bindings",
  `${A}
  interface W {
    values(): Record<string, unknown>; assign(values: Record<string, unknown>): void;
    each(visit: (value: unknown, key: string) => void): void; call(n: number): number[];
  }
  const M = wrapper<W>().bind({ values: valuesOf(K), assign: assignAll(K), each: eachOf(K), call: callAll(A) });
  @M class C {
    @K("a") private x: number | undefined = 1; @K("b c") y = 2; @K("toString") z = 3;
    @A twice(n: number) { return n * 2; } @A one = 1;
  }
  const w = new C().getWrapper();
  const before = w.values();
  w.assign({ a: undefined, "b c": 5, unknown: 6 });
  const seen: unknown[] = [];
  w.each((value, key) => seen.push(key, value));
  export const result = [before, before !== w.values(), seen, w.call(4)];`,
  [{ a: 1, "b c": 2, toString: 3 }, true, ["a", undefined, "b c", 5, "toString", 3], [1, 8]],
);

behaves(
  "an abstract class holds state and concrete methods",
  `${A}
  abstract class Total {
    sum = this.step();
    abstract step(): number;
    next() { return (this.sum += this.step()); }
  }
  const M = wrapper(Total).bind({ step: member(A) });
  @M class C { @A step = 2; }
  const [a, b] = [new C(), new C()];
  export const result = [a.getWrapper().next(), a.getWrapper().next(), b.getWrapper().next(), a.getWrapper() instanceof Total];`,
  [4, 6, 4, true],
);

behaves(
  "a hand-written wrapper over another",
  `${A}
  const M = wrapper<{ a(): number }>().bind({ a: member(A) });
  const First = wrapper.from((o) => ({ first: M.wrap(o).a() }), { getter: "getFirst" });
  @M @First class C { @A a = 1; }
  const o = new C();
  o.getFirst();
  o.a = 2;
  export const result = [o.getFirst().first, o.getWrapper().a(), First.is(o)];`,
  [1, 2, true],
);

behaves(
  "onCreate runs once, before new returns, on the finished object",
  `${A}
  const log: unknown[] = [];
  const M = wrapper<{ a(): number }>().bind({ a: member(A) }, { onCreate: (w, o) => log.push(o.constructor.name + w.a()) });
  @M class Implicit { @A a = 1; }
  @M class Early { @A a = 0; constructor(stop: boolean) { this.a = 2; if (stop) return; this.a = 3; } }
  @M class Child extends Early { override a = 4; }
  class Bare extends Implicit {}
  class Unmarked { @A a = 5; }
  const all = [new Implicit(), new Early(true), new Early(false), new Child(true), new Bare()];
  log.push("made");
  all.forEach((o) => o.getWrapper());
  const u = new Unmarked();
  M.wrap(u); M.wrap(u);
  export const result = [log, all[0] instanceof Implicit, all[0].constructor === Implicit];`,
  [["Implicit1", "Early2", "Early3", "Child4", "Bare1", "made", "Unmarked5"], true, true],
);

behaves(
  "an element inside an element",
  `${A}
  interface Row { name(): string; cells(): ReadonlyMap<string, () => number> }
  const M = wrapper<{ rows(): readonly Row[] }>().bind({ rows: listOf(A, { name: memberName(), cells: mapOf(K, member()) }) });
  @M class C { @A first = 0; @A second = 0; @K("k") k = 7; }
  export const result = new C().getWrapper().rows().map((row) => row.name() + row.cells().get("k")?.());`,
  ["first7", "second7"],
);
