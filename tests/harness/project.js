// Projects on disk, for tests that drive real tools in processes of their own.
const { spawn, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { filesOf } = outside(require.resolve("./compile"));
const { scratchFolder, writeFiles } = require("./scratch");

const installed = (name) => fs.realpathSync(path.join(__dirname, "../node_modules", name));
const tools = {
  tsc: `${installed("typescript")}/bin/tsc`,
  tspc: `${installed("ts-patch")}/bin/tspc.js`,
  jest: `${installed("jest")}/bin/jest.js`,
  vitest: `${installed("vitest")}/vitest.mjs`,
  wrapsmith: `${installed("@wrapsmith/transformer")}/bin/wrapsmith.js`,
};
const entry = { transform: "@wrapsmith/transformer", transformProgram: true };
const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined, JEST_WORKER_ID: undefined };
/** A build of a few files ends before optimising it would pay. */
const shortLived = "--no-opt";
const cleanUps = [];

afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

function tsconfig(options = {}, rest = {}) {
  const compilerOptions = {
    ...{ target: "ES2022", lib: ["ES2022"], module: "CommonJS", types: [], strict: true },
    ...{ skipLibCheck: true, rootDir: "src", outDir: "out", plugins: [entry] },
    ...options,
  };
  return { compilerOptions, include: ["src"], ...rest };
}

/** Polls until `read` gives something truthy. The deadline only turns a hang into a failure. */
async function until(read, describe = () => "") {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline;) {
    const value = await read();
    if (value) return value;
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
  throw new Error(`It never happened. ${describe()}`);
}

/** `links` maps a package's name in the project to one of the test dependencies. */
function project(files, { links = {}, prefix, parent } = {}) {
  const folder = scratchFolder(prefix, parent);
  cleanUps.push(() => fs.rmSync(folder, { recursive: true, force: true }));
  const at = (name) => path.join(folder, name);
  const self = {
    folder,
    at,
    write(changed) {
      const isText = ([, content]) => typeof content === "string";
      writeFiles(folder, {
        ...changed,
        ...filesOf(Object.fromEntries(Object.entries(changed).filter(isText))),
      });
    },
    read: (name) => fs.readFileSync(at(name), "utf8"),
    has: (name) => fs.existsSync(at(name)),
    edit(name, from, to) {
      expect(self.read(name)).toContain(from);
      fs.writeFileSync(at(name), self.read(name).replace(from, to));
    },
    /** The files below a folder, with their texts. */
    tree(name) {
      const names = self.has(name) ? fs.readdirSync(at(name), { recursive: true }).sort() : [];
      const isFile = (each) =>
        fs.statSync(at(`${name}/${each}`)).isFile() && !each.endsWith(".tsbuildinfo");
      return Object.fromEntries(
        names.filter(isFile).map((each) => [each, self.read(`${name}/${each}`)]),
      );
    },
    /** Runs a tool by its name, or else Node with these arguments. */
    run(tool, ...args) {
      const { status, stdout, stderr } = spawnSync(
        process.execPath,
        [...(tool in tools ? [shortLived, tools[tool]] : [tool]), ...args],
        { cwd: folder, env, encoding: "utf8" },
      );
      return { status, stdout, stderr, output: stdout + stderr };
    },
    /** Like `run`, for a command that must succeed. Returns what it printed. */
    succeed(...command) {
      const { status, stdout, output } = self.run(...command);
      if (status !== 0) throw new Error(`${command.join(" ")} exited with ${status}:\n${output}`);
      return stdout.trim();
    },
    start: (tool, ...args) => self.spawn(process.execPath, tools[tool] ?? tool, ...args),
    spawn(program, ...args) {
      const child = spawn(program, args, { cwd: folder, env });
      const exited = new Promise((resolve) => child.once("exit", resolve));
      cleanUps.push(() => (child.kill(), exited));
      let output = "";
      for (const stream of [child.stdout, child.stderr])
        stream.on("data", (chunk) => (output += chunk));
      return {
        child,
        /** Waits for `pattern`, and returns all that was printed up to its end. */
        async next(pattern) {
          const found = await until(
            () => pattern.exec(output),
            () => output,
          );
          const text = output.slice(0, found.index + found[0].length);
          output = output.slice(text.length);
          return text;
        },
      };
    },
  };
  self.write({ "package.json": {}, "tsconfig.json": tsconfig(), ...files });
  for (const [name, target] of Object.entries(links)) {
    fs.mkdirSync(path.dirname(at(`node_modules/${name}`)), { recursive: true });
    fs.symlinkSync(installed(target), at(`node_modules/${name}`), "junction");
  }
  return self;
}

/** The three ways to build from a terminal: `[name, command, options for project()]`. */
const builders = [
  ["tspc", ["tspc"], {}],
  ["wrapsmith build on TypeScript 6", ["wrapsmith", "build"], {}],
  [
    "wrapsmith build on TypeScript 7",
    ["wrapsmith", "build"],
    { links: { typescript: "typescript-native" } },
  ],
];

module.exports = { builders, entry, installed, project, tools, tsconfig, until };
