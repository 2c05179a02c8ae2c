// A scratch folder with the real compilers at hand.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const tools = {
  tsc: require.resolve("typescript/bin/tsc"),
  tspc: path.join(path.dirname(require.resolve("ts-patch")), "bin/tspc.js"),
  wrapsmith: path.join(
    path.dirname(require.resolve("@wrapsmith/transformer")),
    "../bin/wrapsmith.js",
  ),
};
const plugins = [{ transform: "@wrapsmith/transformer", transformProgram: true }];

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
  const folder = path.join(__dirname, "../.scratch", name);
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

/** The median, and half the range as a share of it. */
function summarise(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const median = sorted[sorted.length >> 1];
  return { median, spread: (sorted.at(-1) - sorted[0]) / 2 / median };
}

module.exports = { node, plugins, summarise, tools, tsconfig, workspace };
