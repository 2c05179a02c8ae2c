// How fast projects build, and how large the output is.
const { spawn } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { node, plugins, summarise, tools, tsconfig, workspace } = require("./workspace");

const shape = fs.readFileSync(path.join(__dirname, "../packages/examples/first/shape.ts"), "utf8");

/** One class in each file, with six annotated members of mixed kinds. */
function project(name, count, { isMarked = true } = {}) {
  const files = {
    "src/shape.ts": shape,
    "tsconfig.json": tsconfig({ declaration: true, plugins }),
    "bare.json": tsconfig({ declaration: true }),
    "peak.js": `process.on("exit", () => console.log(process.resourceUsage().maxRSS / 1024));`,
  };
  for (let n = 0; n < count; n++) {
    const text = `import { Label, Marker, Property } from "./shape";
      @Marker
      export class Thing${n} {
        @Label private name = "thing ${n}";
        @Property("width") width = ${n};
        @Property("height") #height = 2;
        @Property("visible") protected visible = true;
        @Property("area") get area() { return this.width * this.#height; }
        @Property("title") title() { return this.name.toUpperCase(); }
      }`;
    files[`src/thing${n}.ts`] = isMarked ? text : text.replace(/@\w+(\(".*?"\))?/g, "");
  }
  return workspace(name, files);
}

let edits = 0;

function edit(folder) {
  const file = `${folder}/src/thing7.ts`;
  fs.writeFileSync(
    file,
    fs.readFileSync(file, "utf8").replace(/width = \d+/, `width = ${100 + edits++}`),
  );
}

/** What a project is like before a build, by the end of the build's name. */
function prepare(name, folder, command) {
  if (!/no change|one edit/.test(name))
    return fs.rmSync(`${folder}/out`, { recursive: true, force: true });
  node(folder, ...command);
  if (/one edit/.test(name)) edit(folder);
}

/** Runs the commands turn by turn. */
function race(commands, rounds) {
  const samples = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, [folder, ...command]] of Object.entries(commands)) {
      prepare(name, folder, command);
      const start = performance.now();
      // Only of Node's own process, so it says nothing of TypeScript 7's compiler.
      const megabytes = Number(node(folder, "--require", "./peak.js", ...command));
      const seconds = (performance.now() - start) / 1000;
      const scripts = fs.readdirSync(`${folder}/out`).filter((file) => file.endsWith(".js"));
      const bytes = scripts.reduce(
        (sum, file) => sum + fs.statSync(`${folder}/out/${file}`).size,
        0,
      );
      (samples[name] ??= []).push({ seconds, megabytes, bytes });
    }
  }
  const column = (all, key) => summarise(all.map((sample) => sample[key]));
  return Object.fromEntries(
    Object.entries(samples).map(([name, all]) => [
      name,
      {
        seconds: column(all, "seconds"),
        megabytes: / 7/.test(name) ? undefined : column(all, "megabytes"),
        bytes: all[0].bytes,
      },
    ]),
  );
}

/** From an edit to the end of the build that follows it, the watcher's own delay included. */
async function rebuild(folder, command, rounds) {
  const child = spawn(process.execPath, command, { cwd: folder, detached: true });
  const samples = [];
  let start;
  for await (const chunk of child.stdout) {
    if (/Found [1-9]/.test(chunk)) throw new Error(`${command.join(" ")} found errors: ${chunk}`);
    if (!/Watching for/.test(chunk)) continue;
    if (start) samples.push((performance.now() - start) / 1000);
    if (samples.length === rounds) break;
    await new Promise((resolve) => setTimeout(resolve, 500));
    start = performance.now();
    edit(folder);
  }
  // The whole group, since TypeScript 7's compiler is a process of its own.
  process.kill(-child.pid);
  return { seconds: summarise(samples) };
}

async function measureBuilding({ rounds, only }) {
  const [marked, native] = [project("marked", 1000), project("native", 1000)];
  const [large, unmarked] = [
    project("large", 10_000),
    project("unmarked", 1000, { isMarked: false }),
  ];
  fs.mkdirSync(`${native}/node_modules`);
  fs.symlinkSync(
    path.dirname(require.resolve("typescript-native/package.json")),
    `${native}/node_modules/typescript`,
    "junction",
  );
  node(marked, tools.tspc, "--version"); // ts-patch fills its cache on first use.
  const nativeTsc = [native, `${native}/node_modules/typescript/bin/tsc`];
  const nativeBuild = [native, tools.wrapsmith, "build"];
  const commands = {
    tsc: [marked, tools.tsc],
    tspc: [marked, tools.tspc],
    "tsc 7": nativeTsc,
    "tsc 7, no change": [...nativeTsc, "--incremental"],
    "tsc 7, one edit": [...nativeTsc, "--incremental"],
    "wrapsmith build on 7": [...nativeBuild, "--force"],
    "wrapsmith build on 7, no change": nativeBuild,
    "wrapsmith build on 7, one edit": nativeBuild,
    "tspc, 10,000 classes": [large, tools.tspc],
    "tspc, nothing marked": [unmarked, tools.tspc],
    "tspc, nothing marked, no plugin": [unmarked, tools.tspc, "-p", "bare.json"],
  };
  const builds = race(
    Object.fromEntries(Object.entries(commands).filter(([name]) => only.test(name))),
    rounds,
  );
  const watch = ["--watch", "--preserveWatchOutput"];
  const watchers = {
    "tsc --watch": [marked, tools.tsc, ...watch],
    "tspc --watch": [marked, tools.tspc, ...watch],
    "tsc 7 --watch": [...nativeTsc, ...watch],
    "wrapsmith build on 7 --watch": [...nativeBuild, "--watch"],
  };
  for (const [name, [folder, ...command]] of Object.entries(watchers)) {
    if (only.test(name)) builds[name] = await rebuild(folder, command, rounds * 3);
  }
  return { builds };
}

module.exports = { measureBuilding };
