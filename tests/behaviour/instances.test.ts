import { behaves, shape } from "../harness";

const counter = `const A = annotation("A");
  const M = wrapper<{ n: number; all(): ReadonlyMap<string, () => number> }>()
    .bind({ n: property(member(A), setter(A)), all: mapOf(A, member()) });
  @M class C { @A n = 1; }`;

behaves(
  "an origin has one wrapper, which reads live values",
  `${counter} const [a, b] = [new C(), new C()];
  const get = a.getWrapper().all().get("n");
  a.n = 2;
  export const result = [a.getWrapper() === a.getWrapper(), a.getWrapper() === b.getWrapper(), a.getWrapper().n, get?.(), b.getWrapper().n];`,
  [true, false, 2, 2, 1],
);

for (const target of ["ES2020", "ES2022"]) {
  behaves(
    `the wrapper is invisible: ${target}`,
    `declare const require: any, structuredClone: any; ${counter}
    const o = new C();
    o.getWrapper();
    const inherited = [];
    for (const key in o) inherited.push(key);
    export const result = [Reflect.ownKeys(o), inherited, JSON.stringify(o), { ...o }, structuredClone(o), require("node:util").isDeepStrictEqual(o, new C())];`,
    [["n"], ["n"], `{"n":1}`, { n: 1 }, { n: 1 }, true],
    { options: { target } },
  );
}

behaves(
  "frozen objects, proxies and Object.create instances",
  `${counter}
  const base = new C();
  base.getWrapper();
  const all: C[] = [
    Object.freeze(new C()) as C,
    new Proxy(base, { get: (target, key) => (key === "n" ? 7 : Reflect.get(target, key)) }),
    Object.assign(Object.create(C.prototype), { n: 8 }),
    Object.assign(Object.create(base), { n: 9 }),
  ];
  export const result = all.map((o) => [o.getWrapper().n, o.getWrapper() === M.wrap(o)]);`,
  [
    [1, true],
    [7, true],
    [8, true],
    [9, true],
  ],
);

behaves(
  "Vue's reactive sees reads and writes",
  `declare const require: any; const { effect, reactive } = require("@vue/reactivity"); ${counter}
  const o: C = reactive(new C());
  const proxied = reactive(new C().getWrapper());
  const seen: number[] = [];
  effect(() => seen.push(o.getWrapper().n));
  effect(() => seen.push(proxied.n * 10));
  o.getWrapper().n = 2;
  o.n = 3;
  proxied.n = 4;
  export const result = [[...new Set(seen)], proxied.all().get("n")()];`,
  [[1, 10, 2, 3, 40], 4],
);

behaves(
  "a wrapper that a base's constructor asks for stays the one",
  `${shape}
  class Base { early = Marker.wrap(this); }
  @Marker class C extends Base { @Label n = "c"; }
  export const result = [new C(), new C()].map((o) => [o.early === o.getWrapper(), o.early.getName()]);`,
  [
    [true, "c"],
    [true, "c"],
  ],
);

behaves(
  "two classes of one name",
  `${shape}
  const one = () => { @Marker class a { @Label x = "one"; } return new a(); };
  const two = () => { @Marker class a { @Label y = "two"; } return new a(); };
  export const result = [show(one()), show(two())];`,
  ["one", "two"],
);

behaves(
  "a marked class may also be Convertible",
  `${shape}
  interface Text { read(): string }
  class Whole implements Text { constructor(private text: string) {} read() { return this.text; } }
  const text = implementations<Text>().add("whole", Whole);
  @Marker @Convertible(text, "letters", { from: { whole: (value) => [[...value]] }, to: { whole: (all: string[]) => [all.join("")] } })
  class Letters implements Text { constructor(private all: string[]) {} @Label @Observer read() { return this.all.join(""); } }
  const made = text.including<{ letters: typeof Letters }>().factory({ reference: "whole", current: "letters" }).create("hi");
  export const result = [made instanceof Letters, show(made), text.verify(), findDifference(text, { reference: "whole", samples: [["a"]] })];`,
  [true, "hi", [], undefined],
);
