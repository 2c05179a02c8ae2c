// The compatibility table, on the packed packages.
import { spawnSync } from "node:child_process";
import { shape } from "../harness";
import { consumer, packed } from "../harness/consumer";
import { entry, installed, tsconfig } from "../harness/project";

const tarballs = packed();
const sources = {
  "src/shape.ts": shape,
  "src/base.ts": `import { Label, Marker, Property } from "./shape.js";
    @Marker export class Base { @Label private n = "base"; @Property("s") static s = 1; @Property("m") m() { return 2; } }`,
  "src/main.ts": `import { Base } from "./base.js";
    import { Label, Marker, Property, show } from "./shape.js";
    declare const console: { log(...values: unknown[]): void };
    class Child extends Base { @Property("m") get other() { return 3; } @Property("f") f = 4; }
    class Selected { @Label n = "selected"; }
    const Sized = wrapper<{ set(text: string): void }>().bind(
      { set: setter(Label, { value: converters().add(String, Number, Number).from(String) }) }, { onCreate: (w) => w.set("5") });
    @Sized class Size { @Label @Types(Number) size = 0; }
    console.log(show(new Child()), new Base().getWrapper().getName(), new Size().size, Marker.is(new Selected()), isCompiled(Child));`,
};
const expected = (isCompiled: boolean) => `base m=3 s=1 f=4 base 5 ${isCompiled} ${isCompiled}`;
const select = [{ marker: { module: "./src/shape.ts", export: "Marker" }, name: "Selected" }];
const styles = ["module", "commonjs"].flatMap((type) =>
  [false, true].map((experimental) => ({ type, experimental })),
);

function configure(app, { type, experimental }) {
  const options = {
    module: "NodeNext",
    experimentalDecorators: experimental,
    declaration: true,
    noUnusedLocals: true,
    incremental: true,
  };
  const plugins = [{ ...entry, name: "@wrapsmith/transformer/editor", select }];
  app.write({
    "package.json": { ...JSON.parse(app.read("package.json")), type },
    "tsconfig.json": tsconfig({
      ...options,
      plugins,
      target: type === "module" ? "ES2022" : "ES2020",
    }),
  });
  app.shell("rm -rf out *.tsbuildinfo");
}

function editorErrors(app, node: string) {
  const file = app.at("src/main.ts");
  const input = ["open", "semanticDiagnosticsSync"]
    .map((command, seq) => `${JSON.stringify({ seq, command, arguments: { file } })}\n`)
    .join("");
  const server = ["node_modules/typescript/lib/tsserver.js", "--disableAutomaticTypingAcquisition"];
  const { stdout } = spawnSync(node, server, { cwd: app.folder, input, encoding: "utf8" });
  return JSON.parse(/.*"request_seq":1.*/.exec(stdout)[0]).body;
}

test.each([
  ...["5.4", "5.5", "5.6", "5.7", "5.8", "5.9", "6.0"].map((version) => [version, "3.3", "20"]),
  ["6.0", "4", "24"],
  ["7.1", undefined, "20"],
  ["7.1", undefined, "24"],
])("TypeScript %s, ts-patch %s, Node %s", (version, patch, major) => {
  const app = consumer(sources);
  const others = [
    `typescript@${version}`,
    patch && `ts-patch@${patch}`,
    major !== "20" && `node@${major}`,
  ];
  app.shell(`npm install --no-audit ${tarballs}/*.tgz ${others.filter(Boolean).join(" ")}`);
  const node = major === "20" ? process.execPath : app.at("node_modules/node/bin/node");
  expect(app.shell(`"${node}" --version`)).toContain(
    major === "20" ? process.version : `v${major}.`,
  );
  const [tspc, build] = ["node_modules/.bin/tspc", "node_modules/.bin/wrapsmith build"];
  styles.forEach((style, at) => {
    for (const command of patch ? [tspc, ...(at === 0 ? [build] : [])] : [build]) {
      configure(app, style);
      expect([style, app.shell(`"${node}" ${command} && "${node}" out/main.js`)]).toEqual([
        style,
        expected(true),
      ]);
    }
  });
  if (version === "5.4") app.edit("tsconfig.json", "/editor", "");
  if (patch) expect(editorErrors(app, node)).toEqual([]);
});

test.each(["esbuild", "SWC", "TypeScript 7"])("plain mode through %s", (tool) => {
  const app = consumer(sources);
  app.shell(`npm install --no-audit ${tarballs}/wrapsmith-runtime-*.tgz`);
  const [esbuild, swc] = [outside("esbuild"), outside("@swc/core")];
  for (const style of styles) {
    configure(app, style);
    const { type, experimental } = style;
    const transpile = {
      esbuild: (text) =>
        esbuild.transformSync(text, {
          loader: "ts",
          target: "es2022",
          format: type === "module" ? "esm" : "cjs",
          tsconfigRaw: { compilerOptions: { experimentalDecorators: experimental } },
        }),
      SWC: (text) =>
        swc.transformSync(text, {
          module: { type: type === "module" ? "es6" : "commonjs" },
          jsc: {
            target: "es2022",
            parser: { syntax: "typescript", decorators: true },
            transform: experimental ? { legacyDecorator: true } : { decoratorVersion: "2022-03" },
          },
        }),
    }[tool];
    if (!transpile) app.succeed(`${installed("typescript-native")}/bin/tsc`, "--noCheck");
    for (const name of transpile ? Object.keys(sources) : []) {
      app.write({
        [name.replace("src", "out").replace(/ts$/, "js")]: transpile(app.read(name)).code,
      });
    }
    expect([style, app.succeed("out/main.js")]).toEqual([style, expected(false)]);
  }
});
