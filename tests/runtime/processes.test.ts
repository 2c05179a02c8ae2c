// What depends on the state of a whole process: globals, copies of the runtime, and the collector.
import { compile, shape } from "../harness";
import { project } from "../harness/project";

const outputsOf = (source, mode: string, options = {}) =>
  compile(source, mode, { options }).outputs;
const modes = ["compiled", "plain", "plain, experimental"];

test.each(modes.flatMap((base) => modes.map((child) => [base, child])))(
  "two copies of the runtime: base %s, child %s",
  (base, child) => {
    const classes = (text: string) => `${shape} ${text}`;
    const app = project({
      "base.js": outputsOf(
        classes(`@Marker export class Base { @Label n = "base"; @Property("a") a = 1; }`),
        base,
      )["main.js"],
      "child.mjs": outputsOf(
        {
          "base.d.ts": "export class Base {}",
          "main.ts": classes(
            `import { Base } from "./base.js"; @Marker class Child extends Base { @Property("b") b = 2; } console.log(show(new Child()));`,
          ),
        },
        child,
        { module: "ESNext" },
      )["main.js"],
    });
    // One file requires the CommonJS build, and the other imports the ESM build.
    expect(app.succeed("child.mjs")).toBe("base a=1 b=2");
  },
);

test.each([
  ["none", "", "", "Symbol(Symbol.metadata)"],
  ["one before ours", `Symbol.metadata = Symbol("theirs");`, "", "Symbol(theirs)"],
  ["one after ours", "", `Symbol.metadata = Symbol("theirs");`, "Symbol(theirs)"],
])("a Symbol.metadata polyfill: %s", (_, before, after, symbol) => {
  const main = `import { Label, Marker, Property, show } from "./shape";
    class Base { @Label n = "base"; } (globalThis as any).after();
    @Marker class Child extends Base { @Property("p") p = 1; } export const result = show(new Child());`;
  const app = project({
    ...outputsOf({ "shape.ts": shape, "main.ts": main }, "plain"),
    "run.js": `${before} globalThis.after = () => { ${after} }; console.log(require("./main").result, Symbol.metadata);`,
  });
  expect(app.succeed("--disallow-code-generation-from-strings", "run.js")).toBe(
    `base p=1 ${symbol}`,
  );
});

test.each(["", `require("reflect-metadata");`])(
  "design types with reflect-metadata loaded late: %j",
  (load) => {
    const source = `declare const require: any; const A = annotation("A"); ${load}
    const M = wrapper<{ set(v: string): void }>().bind({ set: setter(A, { value: converters().add(String, Number, Number).from(String) }) });
    @M class C { @A n: number = 0; }
    const o = new C(); M.wrap(o).set("4");
    export const result = [o.n, (Reflect as any).getMetadata?.("design:type", C.prototype, "n").name];`;
    const app = project(outputsOf(source, "plain, experimental", { emitDecoratorMetadata: true }));
    expect(app.succeed("-p", `JSON.stringify(require("./main").result)`)).toBe(
      load ? `[4,"Number"]` : "[4,null]",
    );
  },
);

test.each(modes)("dropped classes, origins and wrappers are collected: %s", (mode) => {
  const source = `${shape}
    @Marker class Lasting { @Label n = "lasting"; }
    export const refs: WeakRef<object>[] = [];
    function make(fresh: boolean) {
      class Sub extends Lasting { @Property("s") s = 1; }
      @Marker class Own { @Label n = "own"; @Property("p") p = 1; }
      const origins = [new Sub(), new Own(), new Lasting(), Object.freeze(new Own())];
      origins.forEach(show);
      refs.push(...[Sub, Own, ...origins, ...origins.map(Marker.wrap)].map((it) => new WeakRef(it)));
    }
    for (let n = 0; n < 200; n++) make(true);`;
  const app = project({
    ...outputsOf(source, mode),
    "run.js": `const { refs } = require("./main");
      setTimeout(() => (gc(), gc(), console.log(refs.length, refs.filter((it) => it.deref()).length)));`,
  });
  // Optimised code and inline caches may hold the last few objects that they met.
  expect(app.succeed("--expose-gc", "--jitless", "--no-use-ic", "run.js")).toBe("2000 0");
});
