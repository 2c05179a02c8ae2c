// What `tsc` builds and Node runs, the loader runs alike. The built program is the judge.
import fs from "node:fs";
import { consumer } from "../harness/consumer";
import { project, tsconfig } from "../harness/project";

const log = "declare const console: any, process: any;\n";
const sources = {
  "src/size.ts": `export interface Size { width: number }\nexport const unit = 1;\nexport const enum Side { Left = 7 }`,
  "src/barrel.ts": `export { Size, unit, Side } from "./size.js";`,
  "src/disk.ts": `export const store = "disk";`,
  "src/memory.ts": `export const store = "memory";`,
  "src/counted.ts": `export const id = Math.random();`,
  "src/old.cts": `import disk = require("./old-disk.cjs"); declare const require: any, __filename: string;
    delete require.cache[__filename]; export const old = disk.name + require("#old").name;`,
  "src/old-disk.cts": `export const name = "old";`,
  "src/all.cts": `export * from "./old-disk.cjs";`,
  "src/view.jsx": `const h = (tag) => tag; export const view = <b />;`,
  "src/script.cjs": `exports.script = require("./old-disk.cjs").name;`,
  "lib/package.json": { name: "lib", type: "module", exports: "./out/index.js" },
  "lib/tsconfig.json": tsconfig({ module: "nodenext", composite: true }),
  "lib/src/index.ts": `export const lib = "lib";`,
  "src/worker.ts": `${log}import { unit } from "./barrel.js"; console.log("worker", unit);`,
  "src/node.d.ts": `declare module "node:*"; declare const URL: any; interface ImportMeta { url: string }`,
  "src/entry.cts": `${log}declare const require: any, module: any; console.log(require.main === module); export {};`,
  "src/main.ts": `${log}import { Side, unit } from "./barrel.js";
    import { store } from "#store";
    import { old } from "./old.cjs";
    import { name } from "./all.cjs";
    import { view } from "./view.js";
    import { script } from "./script.cjs";
    import { lib } from "lib";
    import os = require("node:os");
    import { Worker } from "node:worker_threads";
    const [first, second] = await Promise.all(["1", "2"].map((n) => import("./counted.js?x=" + n)));
    const missing = await import("#absent" as string).catch((error) => error.code);
    console.log(unit, Side.Left, store, old, typeof os.EOL, first.id !== second.id, missing);
    console.log(name, view, script, lib);
    new Worker(new URL("./worker.js", import.meta.url));`,
  "package.json": {
    type: "module",
    imports: {
      "#store": { test: "./out/memory.js", node: "./out/disk.js", default: "./out/memory.js" },
      "#old": { require: "./out/old-disk.cjs" },
      "#absent": { browser: "./out/disk.js" },
    },
  },
  "tsconfig.json": tsconfig(
    { module: "nodenext", allowJs: true, jsx: "react", jsxFactory: "h" },
    { references: [{ path: "lib" }] },
  ),
};

test.each(["20", "22", "24"])("Node %s", (major) => {
  const tools = consumer();
  if (major !== "20") tools.shell(`npm install --no-audit --no-fund node@${major}`);
  const node = major === "20" ? process.execPath : tools.at("node_modules/node/bin/node");
  const app = project(sources);
  const run = (line: string) => tools.shell(`cd "${app.folder}" && "${node}" ${line}`);
  const lines = ["out/main.js", "--conditions test out/main.js", "out/entry.cjs"];

  fs.mkdirSync(app.at("node_modules"));
  fs.symlinkSync(app.at("lib"), app.at("node_modules/lib"), "junction");
  app.succeed("tsc", "-b");
  const built = lines.map(run);
  expect(built[0]).toBe(
    "1 7 disk oldold string true ERR_PACKAGE_IMPORT_NOT_DEFINED\nold b old lib\nworker 1",
  );
  const loaded = (line: string) =>
    run(`--import @wrapsmith/transformer/register ${line.replace(/out(.*)js$/, "src$1ts")}`);

  // An old build must not be what runs, and none is needed.
  app.write({
    "out/disk.js": `export const store = "stale";`,
    "lib/out/index.js": `export const lib = "stale";`,
  });
  expect(loaded(lines[0])).toBe(built[0]);
  for (const folder of ["out", "lib/out"]) fs.rmSync(app.at(folder), { recursive: true });
  expect(lines.map(loaded)).toEqual(built);
});

test("on TypeScript 7, a lib that our own compiler does not know still gives its types", () => {
  const app = project(
    {
      "tsconfig.json": tsconfig({ lib: ["es2026"], target: "es2026" }),
      "src/main.ts": `import { decode, Field, Json } from "@wrapsmith/runtime/json"; ${log}
        @Json class Tags { @Field() all!: Array<string> }
        try { decode(Tags, { all: [1] }); } catch (error: any) { console.log(error.issues[0].path.join()); }`,
    },
    { links: { typescript: "typescript-native" } },
  );
  expect(app.succeed("--import", "@wrapsmith/transformer/register", "src/main.ts")).toBe("all,0");
});
