// Apart from our edits, a build is what the tool would have made of it.
import { entry, project, tsconfig } from "../harness/project";
import { edits, sample } from "../harness/sample";

const config = { "tsconfig.json": tsconfig({ module: "ESNext", jsx: "react-jsx" }) };
const marked = `import { Label, Marker, Size } from "./marker";`;
const members = `@Label n = "n"; @Size s = 1;`;
const report = `isCompiled(C) + new C().getWrapper().getName()`;

function runs(files: object, script: string) {
  const app = project({ ...sample, ...config, ...files, "tool.mjs": script });
  return { app, printed: app.succeed("tool.mjs") };
}

test("esbuild: other plugins, enums, pragmas, and a tsconfig that is not there", () => {
  const view = (extra: string) => `/** @jsxImportSource other */
    import type { Unused } from "./wrapper"; ${marked}
    export const enum Kind { A = 7 }
    @Marker export class View { ${members} ${extra} view() { return <b />; } }`;
  const { printed } = runs(
    {
      "src/edited.tsx": view(""),
      "src/lowered.tsx": view("accessor a = 1;"),
      "src/all.ts": `import { Kind as A } from "./edited"; import { Kind as B } from "./lowered"; import "env";
        import "data:text/javascript,0"; export * from "./edited"; export { View as Other } from "./lowered"; console.log(A.A + B.A);`,
    },
    `import wrapsmith from "@wrapsmith/transformer/esbuild"; import { build } from "esbuild";
    const seen = [];
    const later = { name: "later", setup(b) {
      b.onResolve({ filter: /^env$/ }, ({ path }) => ({ path, namespace: "env" }));
      b.onLoad({ filter: /./, namespace: "env" }, () => ({ contents: "{}", loader: "json" }));
      b.onLoad({ filter: /\\.tsx?$/ }, ({ path }) => void seen.push(path.split("/").pop()));
    } };
    const run = (options) => build({ entryPoints: ["src/all.ts"], bundle: true, write: false, format: "esm", logLevel: "silent",
      external: ["other/*", "@wrapsmith/*"], plugins: [wrapsmith(options), later] });
    const { text } = (await run()).outputFiles[0];
    console.log(seen.sort().join(), text.match(/other\\/jsx-runtime/g).length, /@Marker/.test(text));
    console.log(await run({ tsconfig: "typo.json" }).catch((error) => error.errors[0].text));`,
  );
  expect(printed).toMatch(
    /^all\.ts,marker\.ts 2 false\n.*TS87005.*typo\.json, which does not exist/,
  );
});

test("Vite: workers, queries, and Vue and Svelte components", () => {
  const script = `${marked} import { isCompiled } from "@wrapsmith/runtime"; @Marker class C { ${members} } const report = ${report};`;
  const { app } = runs(
    {
      "src/A.vue": `<!-- <script lang="ts">x</script> -->\n<script setup lang="ts">${script}</script><template>{{ report }}</template>`,
      "src/B.svelte": `<script module lang="ts">${script} export { report };</script><b>{report}</b>`,
      "src/server.ts": `import { createSSRApp } from "vue"; import { renderToString } from "vue/server-renderer";
        import A from "./A.vue"; import { report } from "./B.svelte"; import { Box } from "./box.ts?route"; import raw from "./box.ts?raw";
        console.log(await renderToString(createSSRApp(A)), report, isCompiled(Box), raw.includes("@Marker"));`,
      "src/page.ts": `new Worker(new URL("./main.ts", import.meta.url), { type: "module" });`,
    },
    `import wrapsmith from "@wrapsmith/transformer/vite"; import { build } from "vite";
    import vue from "@vitejs/plugin-vue"; import { svelte } from "@sveltejs/vite-plugin-svelte";
    const run = (options) => build({ configFile: false, logLevel: "error", plugins: [wrapsmith(), vue(), svelte({ configFile: false })], build: options });
    await run({ ssr: "src/server.ts" });
    await run({ outDir: "page", rolldownOptions: { input: "src/page.ts" } });`,
  );
  expect(app.succeed("dist/server.mjs")).toBe("truen truen true true");
  const worker = Object.keys(app.tree("page")).find((name) => name.includes("main"));
  expect(app.succeed(`page/${worker}`)).toBe("box,10,true");
});

test("Vite: a file that no other edit can make ours watches nothing, so hot updates stay hot", () => {
  const { printed } = runs(
    { "src/plain.ts": `import "./marker"; export class Plain {}` },
    `import wrapsmith from "@wrapsmith/transformer/vite"; import fs from "node:fs"; import path from "node:path";
    const { transform } = wrapsmith();
    for (const file of ["src/plain.ts", "src/box.ts"].map((name) => path.resolve(name))) {
      const watched = [];
      transform.call({ meta: { watchMode: true }, addWatchFile: (name) => watched.push(path.basename(name)) }, fs.readFileSync(file, "utf8"), file);
      const named = ["barrel.ts", "marker.ts", "tsconfig.json", "wrapper.ts"].filter((name) => watched.includes(name));
      console.log(watched.length > 0 ? named.join() : "nothing");
    }`,
  );
  expect(printed).toBe("nothing\nbarrel.ts,marker.ts,tsconfig.json,wrapper.ts");
});

test("webpack: a source as an asset, and a persistent cache after an upgrade", () => {
  const { "src/box.ts": box, "src/main.ts": main, ...framework } = sample;
  const library = project({ ...framework, "tsconfig.json": tsconfig({ declaration: true }) });
  const app = project({
    ...config,
    "src/box.ts": box.replace("./marker", "fw/marker"),
    "src/main.ts": `${main} import raw from "./box.ts?raw"; console.log(String(raw.includes("@Marker")));`,
    "pack.js": `const compiler = require("webpack")({
        mode: "development", entry: "./src/main.ts", cache: { type: "filesystem", cacheDirectory: __dirname + "/cache" },
        resolve: { extensions: [".ts", ".js"] }, plugins: [require("@wrapsmith/transformer/webpack")()],
        module: { rules: [{ oneOf: [{ resourceQuery: /raw/, type: "asset/source" }, { test: /\\.ts$/, loader: "ts-loader", options: { transpileOnly: true } }] }] },
      });
      compiler.run(() => compiler.close(() => {}));`,
  });
  const withRelease = (version: string) => {
    library.succeed("tsc");
    const files = Object.entries({
      ...library.tree("out"),
      "package.json": { name: "fw", version },
    });
    app.write(Object.fromEntries(files.map(([name, text]) => [`node_modules/fw/${name}`, text])));
    app.succeed("pack.js");
    return app.succeed("dist/main.js");
  };
  expect(withRelease("1.0.0")).toBe("box,10,true\ntrue");
  library.edit(...edits.rebind);
  expect(withRelease("2.0.0")).toBe("box,20,true\ntrue");
});

test("Jest: a file is CommonJS whatever the tsconfig's module, as in ts-jest", () => {
  const app = project({
    "tsconfig.json": tsconfig({ module: "ESNext", rootDir: ".", plugins: [entry] }),
    "src/one.ts": "export = 1;",
    "one.test.ts": `import one = require("./src/one"); declare const test: any, expect: any; test("one", () => expect(one).toBe(1));`,
    "jest.config.json": { preset: "@wrapsmith/transformer/jest" },
  });
  expect(app.run("jest").stderr).toContain("1 passed");
});
