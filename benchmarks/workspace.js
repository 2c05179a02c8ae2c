// A scratch folder with the real compilers at hand.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { gzipSync } = require("node:zlib");
const esbuild = require("esbuild");

const tools = {
  tsc: require.resolve("typescript/bin/tsc"),
  tspc: path.join(path.dirname(require.resolve("ts-patch")), "bin/tspc.js"),
  wrapsmith: path.join(
    path.dirname(require.resolve("@wrapsmith/transformer")),
    "../bin/wrapsmith.js",
  ),
};
const plugins = [{ transform: "@wrapsmith/transformer", transformProgram: true }];

/** The young generation of a long-running process. While it grows, page faults swamp the work. */
const fullSize = "--min-semi-space-size=16";

/** The size of a module with all that it imports, minified and gzipped. */
function bundledBytes(contents) {
  const options = { bundle: true, minify: true, format: "esm", write: false };
  const { outputFiles } = esbuild.buildSync({
    ...options,
    stdin: { contents, resolveDir: __dirname },
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

function tsconfig(options, rest) {
  const common = {
    target: "ES2022",
    module: "CommonJS",
    strict: true,
    skipLibCheck: true,
    types: [],
  };
  return JSON.stringify({
    compilerOptions: { ...common, rootDir: "src", outDir: "out", ...options },
    include: ["src"],
    ...rest,
  });
}

function workspace(name, files) {
  const folder = path.join(__dirname, ".scratch", name);
  fs.rmSync(folder, { recursive: true, force: true });
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), text);
  }
  return folder;
}

/** Runs Node, and returns what it printed. */
function node(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** The median, and half the range of the middle half, or of all of a few, as a share of it. */
function summarise(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const median = sorted[sorted.length >> 1];
  const outer = sorted.length >> 2;
  return { median, spread: (sorted.at(-1 - outer) - sorted[outer]) / 2 / median };
}

module.exports = { bundledBytes, fullSize, node, plugins, summarise, tools, tsconfig, workspace };
