// Each cache and watcher, as `compare.js` drives it. A tool gives either its files and diagnostics,
// or what the program that it has built shows. `without` lists the edits that it cannot be told of.
const fs = require("node:fs");
const path = require("node:path");
const {
  always,
  inPackages,
  node,
  once,
  runBundle,
  shownIn,
  unlisted,
  watching,
} = require("./drivers");
const installedTools = require("./installed-tools");

const installed = (name) => fs.realpathSync(path.join(__dirname, "../node_modules", name));
const transformer = installed("@wrapsmith/transformer");
const { main } = require(`${transformer}/dist/cli/main.js`);

const portable = (text, folder) => text.replaceAll(path.basename(folder.path), "project").trim();

/** `wrapsmith build`, in this process, which saves starting the compiler thousands of times. */
async function buildIn(folder) {
  const [lines, { log }, start] = [[], console, process.cwd()];
  console.log = (line) => lines.push(line);
  process.chdir(folder.path);
  try {
    const status = await main(["build"]);
    return { status, printed: portable(lines.join("\n"), folder), outputs: folder.outputs() };
  } finally {
    console.log = log;
    process.chdir(start);
  }
}

function lastBuild(printed, folder) {
  const reports = printed.split(/^Found \d+ errors?\. Watching for file changes\.$/m).at(-2);
  return { printed: reports && portable(reports, folder), outputs: folder.outputs() };
}

const cli = (compiler) => ({
  [`build-${compiler}`]: {
    compiler,
    gives: "files",
    start: (folder) => ({ read: () => buildIn(folder) }),
  },
  [`watch-${compiler}`]: {
    ...{ compiler, gives: "files", isWatcher: true },
    start: watching([`${transformer}/bin/wrapsmith.js`, "build", "--watch"], lastBuild),
  },
});

const webpack = (more) => ({
  "bundle.js": `const webpack = require("webpack");
    const compiler = webpack({
      mode: "development", devtool: false, target: "node", entry: "./src/main.ts", resolve: { extensions: [".ts", ".js"] },
      module: { rules: [{ test: /\\.ts$/, loader: __dirname + "/strip.js" }] },
      plugins: [require("@wrapsmith/transformer/webpack")()], ${more}
    });
    const done = (error, stats) => console.log(error ?? stats.toString("errors-only"));
    if (process.argv[2]) compiler.watch({}, done);
    else compiler.run((...result) => compiler.close(() => done(...result)));`,
  "strip.js": `module.exports = (text) => require("esbuild").transformSync(text, { loader: "ts", target: "es2022" }).code;`,
});
const vitest = (test) => ({
  "vitest.config.mjs": `import wrapsmith from "@wrapsmith/transformer/vite";
    export default { plugins: [wrapsmith()], test: ${JSON.stringify(test)} };`,
  "main.test.mjs": `import "./src/main"; import { test } from "vitest"; test("loads", () => {});`,
});
const register = ["--import", "@wrapsmith/transformer/register", "src/main.ts"];

const tools = {
  ...cli(6),
  ...cli(7),
  "webpack-cache": {
    without: always,
    extra: webpack(`cache: { type: "filesystem", cacheDirectory: __dirname + "/.cache" }`),
    start: once((folder) => node(folder, "bundle.js") + node(folder, "dist/main.js")),
  },
  "webpack-watch": {
    ...{ isWatcher: true, without: [...always, ...inPackages], extra: webpack("") },
    start: watching(["bundle.js", "watch"], runBundle),
  },
  "esbuild-watch": {
    ...{ isWatcher: true, without: [...always, "relinked"] },
    extra: {
      "bundle.js": `require("esbuild").context({
        entryPoints: ["src/main.ts"], bundle: true, outdir: "dist", target: "es2022", plugins: [require("@wrapsmith/transformer/esbuild")()],
      }).then((context) => context.watch());`,
    },
    start: watching(["bundle.js"], runBundle),
  },
  "rollup-watch": {
    ...{ isWatcher: true, without: [...always, "relinked"] },
    extra: {
      "bundle.js": `const fs = require("node:fs"), path = require("node:path");
        const strip = {
          resolveId: (id, from) => (id.startsWith(".") ? path.resolve(from, "..", id + ".ts") : null),
          transform: (text) => require("esbuild").transformSync(text, { loader: "ts", target: "es2022" }).code,
        };
        require("rollup").watch({
          input: "src/main.ts", external: /^@wrapsmith/, output: { dir: "dist", format: "cjs" },
          plugins: [require("@wrapsmith/transformer/rollup")(), strip],
        }).on("event", ({ error }) => error && console.log(error));`,
    },
    start: watching(["bundle.js"], runBundle),
  },
  "rolldown-watch": {
    ...{ isWatcher: true, without: [...always, "relinked"] },
    extra: {
      "bundle.js": `require("rolldown").watch({
          input: "src/main.ts", external: /^@wrapsmith/, output: { dir: "dist", format: "cjs" },
          plugins: [require("@wrapsmith/transformer/rolldown")()],
        }).on("event", ({ error }) => error && console.log(error));`,
    },
    start: watching(["bundle.js"], runBundle),
  },
  "vite-dev": {
    ...{ isWatcher: true, without: [...always, ...inPackages] },
    extra: {
      "serve.mjs": `import wrapsmith from "@wrapsmith/transformer/vite";
        import { createServer } from "vite";
        const server = await createServer({
          configFile: false, plugins: [wrapsmith()], logLevel: "silent", server: { middlewareMode: true, ws: false },
          ssr: { external: ["@wrapsmith/runtime"] },
        });
        for (;;) {
          await server.ssrLoadModule("/src/main.ts").catch((error) => console.log(error.message));
          await new Promise((resolve) => setTimeout(resolve, 200));
        }`,
    },
    start: watching(["serve.mjs"], shownIn),
  },
  "vitest-cache": {
    without: always,
    extra: vitest({ experimental: { fsModuleCache: true, fsModuleCachePath: ".cache" } }),
    start: once((folder) => node(folder, `${installed("vitest")}/vitest.mjs`, "run")),
  },
  "vitest-watch": {
    ...{ isWatcher: true, without: [...always, ...inPackages] },
    extra: vitest({ watch: true }),
    start: watching([`${installed("vitest")}/vitest.mjs`, "--watch"], shownIn),
  },
  "jest-cache": {
    without: always,
    extra: {
      "jest.config.json": {
        preset: "@wrapsmith/transformer/jest",
        cacheDirectory: ".cache",
        roots: ["src", "test"],
      },
      "test/main.test.js": `require("../src/main"); test("loads", () => {});`,
    },
    start: once((folder) => node(folder, `${installed("jest")}/bin/jest.js`, "-i")),
  },
  "node-watch": {
    ...{ isWatcher: true, without: [...always, ...unlisted] },
    start: watching(["--watch", ...register], shownIn),
  },
  "tsx-watch": {
    ...{ isWatcher: true, without: [...always, ...unlisted, "installed"] },
    start: watching([`${installed("tsx")}/dist/cli.mjs`, "watch", ...register], shownIn),
  },
};

function toolNamed(name) {
  const tool = tools[name] ?? installedTools[name]?.();
  const names = Object.keys({ ...tools, ...installedTools });
  if (!tool) throw new Error(`The tools are: ${names.join(", ")}.`);
  return tool;
}

module.exports = { buildIn, toolNamed };
