// A marked class costs nothing until it is used, and older runtimes never take it for empty.
import fs from "node:fs";
import { inspect } from "node:util";
import { behaves, compile, shape } from "../harness";
import { installed, project } from "../harness/project";

const frozen = `${installed("@wrapsmith/runtime")}/test/frozen`;
const outputsOf = (source, mode = "compiled", options = {}) =>
  compile(source, mode, { options }).outputs;

behaves(
  "nothing runs as a class is defined",
  `const A = annotation("A").taking<[unknown]>(), Real = wrapper<{ all(): object }>().bind({ all: valuesOf(A) });
  const calls: string[] = [], KEY = "key"; enum Kind { One }
  const spy = <T extends Function>(real: T) => new Proxy(real, {
    apply: (f, self, args) => (calls.push("call"), Reflect.apply(f, self, args)), get: (f, name) => (calls.push(String(name)), Reflect.get(f, name)) });
  const M = spy(Real), K = spy(A);
  @M class One { @K("a") a = 1; @K(KEY) b = 2; @K({ kind: Kind.One, of: () => Two }) c = 3; }
  @M class Two extends One { @K([-1, null]) d = 4; }
  export const result = [[...calls], M.wrap(new Two()).all()];`,
  // The one call is the file's, which makes an older runtime say to upgrade.
  [["$compiled"], { a: 1, key: 2, c: 3, d: 4 }],
  { only: /compiled/ },
);

test("esbuild, Rollup and Vite drop a class that nothing imports, with its adapter", () => {
  const app = project({
    "src/shape.ts": shape,
    "src/classes.ts": `import { Label, Marker, Property } from "./shape";
      @Marker export class Used { @Label n = "kept"; }
      @Marker export class Unused { @Label n = "dropped"; @Property("droppedKey") #p = 1; }
      export class UnusedChild extends Unused { @Property("droppedToo") q = 1; }`,
    "src/main.ts": `import { Used } from "./classes"; console.log(new Used().getWrapper().getName());`,
    "bundle.mjs": `import esbuild from "esbuild"; import { rollup } from "rollup"; import { build } from "vite";
      import forEsbuild from "@wrapsmith/transformer/esbuild"; import forRollup from "@wrapsmith/transformer/rollup"; import forVite from "@wrapsmith/transformer/vite";
      await esbuild.build({ entryPoints: ["src/main.ts"], bundle: true, format: "esm", outfile: "esbuild.mjs", plugins: [forEsbuild()] });
      const rest = { name: "rest", resolveId: (id) => (id.startsWith("./") ? process.cwd() + "/src/" + id.slice(2) + ".ts" : null), transform: (code) => esbuild.transformSync(code, { loader: "ts" }).code };
      await (await rollup({ input: "src/main.ts", external: ["@wrapsmith/runtime"], plugins: [forRollup(), rest] })).write({ file: "rollup.mjs" });
      await build({ logLevel: "silent", plugins: [forVite()], build: { outDir: "vite", lib: { entry: "src/main.ts", formats: ["es"], fileName: "main" } } });`,
  });
  app.succeed("bundle.mjs");
  for (const name of ["esbuild.mjs", "rollup.mjs", "vite/main.mjs"]) {
    expect([name, app.succeed(name), app.read(name).match(/dropped|Unused/g)]).toEqual([
      name,
      "kept",
      null,
    ]);
  }
});

describe("version skew", () => {
  test.each([1, 2, 3])("frozen output of contract %i runs", (contract) => {
    const app = project({ "library.js": fs.readFileSync(`${frozen}/contract-${contract}.js`) });
    const result = app.succeed("-p", `JSON.stringify(require("./library").result)`);
    expect(JSON.parse(result)).toEqual(
      JSON.parse(fs.readFileSync(`${frozen}/contract-${contract}.json`, "utf8")),
    );
  });

  test("output of a newer contract says to upgrade", () => {
    const built = compile(`${shape} @Marker class Future { @Label n = ""; }`);
    built.outputs["main.js"] = built.outputs["main.js"].replace("$compiled(3,", "$compiled(4,");
    expect(built.run).toThrow(/WS87015: .* compiled for contract 4.*Upgrade @wrapsmith\/runtime/);
  });
});

test("console.log and test diffs show a map's entries", () => {
  const { map } = compile(
    `${shape} @Marker class C { @Label n = "secret"; @Property("a") a = 1; } export const map = Marker.wrap(new C()).getProperties();`,
  ).run();
  expect(inspect(map)).toBe("Map(1) { 'a' => { get: [Function (anonymous)] } }");
  expect(() => expect(map).toBe(1)).toThrow(/{"a": {"get": \[Function anonymous\]}}/);
});

test.each([
  ["an annotation", `Label({ kind: "field", key: "n", [Symbol.toStringTag]: "Descriptor" })`],
  ["a marker", `Marker({ kind: "class", elements: [], [Symbol.toStringTag]: "Descriptor" })`],
])("%s that is called as in the 2018 proposal names that cause", (_, call) => {
  const app = project({
    ...outputsOf(shape, "plain"),
    "run.js": `const { Label, Marker } = require("./main"); ${call}`,
  });
  expect(app.run("run.js").stderr).toMatch(
    /WS87014: Your tool calls decorators as the 2018 proposal did/,
  );
});
