// Each cache and watcher, as `compare.js` drives it. A tool gives either its files and diagnostics,
// or what the program that it has built shows. `without` lists the edits that it cannot be told of.
const { spawn, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const installed = (name) => fs.realpathSync(path.join(__dirname, "../node_modules", name));
const transformer = installed("@wrapsmith/transformer");
const { main } = require(`${transformer}/dist/cli/main.js`);
const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined, JEST_WORKER_ID: undefined };

const shownIn = (text) => text.match(/(?<=shown )\[.*\]$/gm)?.at(-1);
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

function node(folder, ...args) {
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder.path,
    env,
    encoding: "utf8",
  });
  return stdout + stderr;
}

/** Starts Node, and reads its results with `read`, from all that it has printed. */
const watching = (args, read) => (folder) => {
  const child = spawn(process.execPath, args, { cwd: folder.path, env });
  const exited = new Promise((resolve) => child.once("exit", resolve));
  let printed = "";
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (chunk) => (printed += chunk));
  return {
    read: () => read(printed, folder),
    log: () => printed.slice(-2000),
    stop: () => (child.kill(), exited),
  };
};

const once = (run) => (folder) => ({
  read() {
    const printed = run(folder);
    return shownIn(printed) ?? printed;
  },
});

const runBundle = (_, folder) => shownIn(node(folder, "dist/main.js"));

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

/** These tools report no type errors, and build no referenced project. */
const always = ["mistake", "referenced"];
const inPackages = ["installed", "relinked"];
/** A runner watches a list of files that exist, and restarts for any of them. */
const unlisted = ["moved", "newGlobal", "augmentation", "relinked"];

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

module.exports = { buildIn, shownIn, tools };
