import { behaves, compile, refuses, shape } from "../harness";

const family = `${shape}
  @Marker class Base { @Label n = "base"; @Property("a") a = 1; @Property("b") b = 2; }
  @Marker class Remaps extends Base { @Property("c") c = 3; @Property("a") other = 9; }
  class Relabels extends Base { @Label mine = "mine"; }
  class Bare extends Base {}
  const all = { Base, Remaps, Relabels, Bare };`;
const shown = {
  Base: "base a=1 b=2",
  Remaps: "base a=9 b=2 c=3",
  Relabels: "mine a=1 b=2",
  Bare: "base a=1 b=2",
};

for (const order of [Object.keys(shown), Object.keys(shown).reverse()]) {
  behaves(
    `each class sees its own chain, from ${order[0]} on`,
    `${family} export const result = (${JSON.stringify(order)} as const).map((name) => show(new all[name]()));`,
    order.map((name) => shown[name]),
  );
}

behaves(
  "a marker does not leak to a parent",
  `${shape} class Base { @Label n = "base"; } @Marker class Child extends Base {}
  export const result = [Marker.is(new Base()), "getWrapper" in new Base(), new Child().getWrapper().getName()];`,
  [false, false, "base"],
);

behaves(
  "an override is what runs",
  `${shape}
  @Marker class Base { @Label get n() { return "base"; } @Property("m") m() { return 1; } @Property("s") static s = 1; }
  class Child extends Base { override get n() { return "child"; } override m() { return 2; } static override s = 2; }
  export const result = [show(new Child()), show(new Base())];`,
  ["child m=2 s=2", "base m=1 s=1"],
);

behaves(
  "the #x of a parent and of a child stay apart",
  `${shape}
  @Marker class Base { @Label n = "n"; @Property("base") #x = 1; }
  @Marker class Child extends Base { @Property("child") #x = 2; }
  export const result = show(new Child());`,
  "n base=1 child=2",
);

const generic = `${shape} abstract class Base<T> { @Label id!: T; }`;
behaves(
  "a type parameter that a middle class fixes",
  `${generic} class Middle extends Base<string> {} @Marker class Leaf extends Middle { override id = "leaf"; }
  export const result = show(new Leaf());`,
  "leaf",
);
refuses(
  "a type parameter that is fixed to a misfit",
  `${generic} class Middle extends Base<number> {} @Marker class Leaf extends Middle {}`,
  [[87003, "@Marker", "gives 'number'"]],
  { plain: false },
);

behaves(
  "a mixin, applied twice",
  `${shape}
  function sized<B extends new (...args: any[]) => object>(Base: B, key: string, size: number) {
    class Sized extends Base { @Property(key) size = size; }
    return Sized;
  }
  class Named { @Label n = "n"; }
  @Marker class One extends sized(Named, "one", 1) { @Property("own") own = 0; }
  @Marker class Two extends sized(Named, "two", 2) {}
  export const result = [show(new One()), show(new Two())];`,
  ["n one=1 own=0", "n two=2"],
);

behaves(
  "a compiled class serves a marker that it has never seen",
  `${shape}
  @Marker class C { @Label n = "c"; @Property("p") #p = 1; }
  const Other = wrapper<{ all(): Record<string, unknown>; put(v: object): void }>().bind({ all: valuesOf(Property), put: assignAll(Property) });
  const o = new C();
  Other.wrap(o).put({ p: 2 });
  export const result = [Other.wrap(o).all(), show(o)];`,
  [{ p: 2 }, "c p=2"],
);

describe("a base that ships as .js and .d.ts", () => {
  const library = `${shape} @Marker export class Base { @Label n = "base"; @Property("hidden") #x = 1; @Property("open") y = 2; }`;
  const child = `import { Base, Marker, Property, show } from "library";
    @Marker class Child extends Base { @Property("own") #x = 3; @Property("open") z = 4; }
    class Unmarked extends Base { @Property("more") more = 5; }
    export const result = [show(new Child()), new Unmarked().getWrapper().getProperties().size];`;
  const modes = ["compiled", "compiled, TypeScript 7", "plain"];

  test.each(modes.flatMap((base) => modes.map((mode) => [base, mode])))(
    "base %s, child %s",
    (base, mode) => {
      const { outputs } = compile({ "index.ts": library }, base, {
        options: { declaration: true },
      });
      const files = Object.entries(outputs).map(([name, text]) => [
        `node_modules/library/${name}`,
        text,
      ]);
      const main =
        base === "plain"
          ? child.replace("new Unmarked().getWrapper()", "Marker.wrap(new Unmarked())")
          : child;
      const { diagnostics, run } = compile({ ...Object.fromEntries(files), "main.ts": main }, mode);
      expect(diagnostics).toEqual([]);
      expect(run().result).toEqual(["base hidden=1 open=4 own=3", 3]);
    },
  );
});

test("a base whose annotations changed after the child was built", () => {
  const files = (key: string) => ({
    "base.ts": `${shape} @Marker export class Base { @Label n = "n"; @Property("${key}") a = 1; ${key === "new" ? `@Property("b") b = 2;` : ""} }`,
    "main.ts": `import { Base, Marker, Property, show } from "./base";
      @Marker class Child extends Base { @Property("c") c = 3; } export const result = show(new Child());`,
  });
  const built = compile(files("old"));
  built.outputs["base.js"] = compile(files("new")).outputs["base.js"];
  expect(built.run().result).toBe("n new=1 b=2 c=3");
});

test.each(["compiled", "compiled, TypeScript 7"])(
  "a marked class under isolatedDeclarations: %s",
  (mode) => {
    const { outputs } = compile({ "index.ts": shape }, mode, { options: { declaration: true } });
    const files = Object.entries(outputs).map(([name, text]) => [
      `node_modules/library/${name}`,
      text,
    ]);
    const main = `import { Label, Marker } from "library"; @Marker export class Box { @Label n: string = "box"; }`;
    const options = { declaration: true, isolatedDeclarations: true };
    const built = compile({ ...Object.fromEntries(files), "main.ts": main }, mode, { options });
    expect(built.diagnostics).toEqual([]);
    expect(built.outputs["main.d.ts"]).toContain(`getWrapper(): import("library").Wrapper;`);
  },
);
