import { behaves, compile, shape } from "../harness";

const box = `
  import { Label, Marker, Property, type Origin } from "./shape";
  @Marker
  export class Box {
    @Label private name = "box";
    @Property("width") #width = 10;
    @Property("height") getHeight() { return 20; }
  }
  const o = new Box();
  export const result = [
    (o as Origin).getWrapper().getProperties().get("width")?.get(),
    o.getWrapper().getName(),
    Marker.wrap(o).getName(),
  ];`;

behaves("the first example", { "shape.ts": shape, "main.ts": box }, [10, "box", "box"], {
  options: { noUnusedLocals: true, declaration: true },
});

behaves(
  "every kind of member",
  `${shape}
  @Marker class All {
    @Property("static method") static sm() { return 1; }
    @Property("method") private m() { return 2; }
    @Property("static field") static sf = 3;
    @Label protected name = "all";
    @Property("getter") get g() { return 4; }
    @Property("field") readonly f = 5;
    @Property("auto") accessor a = 6;
    @Property("static getter") private static get sg() { return 7; }
  }
  export const result = show(new All());`,
  "all field=5 method=2 getter=4 auto=6 static field=3 static method=1 static getter=7",
  { options: { noUnusedLocals: true } },
);

behaves(
  "every kind of #private member",
  `${shape}
  @Marker class All {
    @Label static #name = "all";
    @Property("m") #m() { return this.#f + 1; }
    @Property("f") #f = 1;
    @Property("g") get #g() { return 3; }
    @Property("a") accessor #a = 4;
    @Property("sm") static #sm() { return 5; }
  }
  class Child extends All {}
  export const result = [show(new All()), show(new Child())];`,
  ["all f=1 m=2 g=3 a=4 sm=5", "all f=1 m=2 g=3 a=4 sm=5"],
  { options: { noUnusedLocals: true } },
);

behaves(
  "fallbacks, as values and as functions",
  `const A = annotation("A"), B = annotation("B");
  const M = wrapper<{ a(): string; b(n: number): number }>().bind({
    a: member(A, { fallback: "none" }),
    b: member(B, { fallback: (_origin: object, n: number) => n + 1 }),
  });
  @M class Empty {}
  @M class Full { @A a = ""; @B b(n: number) { return n * 0; } }
  export const result = [new Empty(), new Full()].map((o) => [o.getWrapper().a(), o.getWrapper().b(1)]);`,
  [
    ["none", 2],
    ["", 0],
  ],
);

behaves(
  "the getter option",
  `const A = annotation("A");
  const M = wrapper<{ a(): number }>().bind({ a: member(A) }, { getter: "getView" });
  const N = wrapper<{ a(): number }>().bind({ a: member(A) }, { getter: "as text" });
  @M @N class C { @A a = 1; }
  const o: OriginOf<typeof M> & OriginOf<typeof N> = new C();
  export const result = [o.getView().a(), o["as text"]().a(), "getWrapper" in o];`,
  [1, 1, false],
);

behaves(
  "a map is a ReadonlyMap",
  `${shape}
  @Marker class C { @Label n = "c"; @Property("a") a = 1; @Property("b") b = 2; }
  const map = new C().getWrapper().getProperties();
  const seen: unknown[] = [];
  map.forEach((it, key, self) => seen.push([key, it.get(), self === map]));
  export const result = [map.size, map.has("a"), map.has("c"), map.get("c"), [...map.keys()],
    [...map.values()].map((it) => it.get()), new Map(map).size, seen];`,
  [
    2,
    true,
    false,
    undefined,
    ["a", "b"],
    [1, 2],
    2,
    [
      ["a", 1, true],
      ["b", 2, true],
    ],
  ],
);

behaves(
  "keys come from the first argument, the name or a function",
  `const K = annotation("K").taking<[key?: string | number]>();
  type Map = ReadonlyMap<string, () => unknown>;
  const M = wrapper<{ plain(): Map; custom(): Map }>().bind({
    plain: mapOf(K, member()),
    custom: mapOf(K, member(), { key: ([first], name) => name + ":" + first }),
  });
  @M class C { @K("given") a = 1; @K() #b = 2; @K(7) c = 3; }
  const w = new C().getWrapper();
  export const result = [[...w.plain().keys()], [...w.custom().keys()], w.custom().get("b:undefined")?.()];`,
  [["given", "b", "c"], ["a:given", "b:undefined", "c:7"], 2],
);

behaves(
  "wrap, is and forClass",
  `${shape}
  @Marker class Marked { @Label n = "marked"; }
  class Child extends Marked {}
  class Unmarked { @Label n = "unmarked"; }
  const [make, u, m] = [Marker.forClass(Unmarked), new Unmarked(), new Marked()];
  export const result = [
    [m, new Child(), u, null, 1, { getWrapper() {} }].map(Marker.is),
    Marker.wrap(u) === Marker.wrap(u), Marker.wrap(m) === m.getWrapper(),
    make(u) === make(u), make(u).getName(),
  ];`,
  [[true, true, false, false, false, false], true, true, false, "unmarked"],
);

describe("generated code", () => {
  const { outputs } = compile({ "shape.ts": shape, "main.ts": box }, "compiled", {
    options: { declaration: true },
  });

  test("is a named adapter that touches the members directly", () => {
    expect(outputs["main.js"]).toMatchSnapshot();
  });

  test("has the getter in its declaration", () => {
    expect(outputs["main.d.ts"]).toMatchSnapshot();
  });
});

test.each(["compiled", "compiled, TypeScript 7"])(
  "a member that really is unused is reported: %s",
  (mode) => {
    const source = `${shape} @Marker export class C { @Label private n = ""; private idle = 1; #still = 2; }`;
    const { diagnostics } = compile(source, mode, { options: { noUnusedLocals: true } });
    expect(diagnostics.map(({ code, at }) => [code, at.split(" ")[0]])).toEqual([
      [6133, "idle"],
      [6133, "#still"],
    ]);
  },
);

test.each([
  ["compiled", true],
  ["compiled, TypeScript 7", true],
  ["plain", false],
  ["plain, experimental", false],
])("isCompiled and requireCompiled: %s", (mode, expected) => {
  const { result, demand } = compile(
    `${shape}
      @Marker class C { @Label n = ""; }
      export const result = [C, class extends C {}, class {}].map((each) => isCompiled(each));
      const Strict = wrapper<{ n(): string }>().bind({ n: member(Label) }, { requireCompiled: true });
      export function demand() { @Strict class D { @Label n = "d"; } return Strict.wrap(new D()).n(); }`,
    mode,
  ).run();
  expect(result).toEqual([expected, expected, false]);
  if (expected) expect(demand()).toBe("d");
  else expect(demand).toThrow(/WS87016: D .* not compiled/);
});
