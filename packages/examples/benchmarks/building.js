// How fast projects build, and how large the output is.
const { spawn } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { node, plugins, summarise, tools, tsconfig, workspace } = require("./workspace");

const shape = fs.readFileSync(path.join(__dirname, "../first/shape.ts"), "utf8");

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

/** Runs the commands turn by turn, each from an empty output folder. */
function race(commands, rounds) {
  const samples = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, [folder, ...command]] of Object.entries(commands)) {
      fs.rmSync(`${folder}/out`, { recursive: true, force: true });
      const start = performance.now();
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
      { seconds: column(all, "seconds"), megabytes: column(all, "megabytes"), bytes: all[0].bytes },
    ]),
  );
}

/** From the compiler's noticing an edit to the end of its build. */
async function rebuild(folder, tool, rounds) {
  const child = spawn(process.execPath, [tool, "--watch", "--preserveWatchOutput"], {
    cwd: folder,
  });
  const [samples, file] = [[], `${folder}/src/thing7.ts`];
  let start;
  for await (const chunk of child.stdout) {
    if (/File change detected/.test(chunk)) start = performance.now();
    if (/Found [1-9]/.test(chunk)) throw new Error(`${tool} found errors: ${chunk}`);
    if (!/Watching for/.test(chunk)) continue;
    if (start) samples.push((performance.now() - start) / 1000);
    if (samples.length === rounds) break;
    await new Promise((resolve) => setTimeout(resolve, 500));
    fs.writeFileSync(
      file,
      fs.readFileSync(file, "utf8").replace(/width = \d+/, `width = ${100 + samples.length}`),
    );
  }
  child.kill();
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
  const commands = {
    tsc: [marked, tools.tsc],
    tspc: [marked, tools.tspc],
    "wrapsmith build, TypeScript 7": [native, tools.wrapsmith, "build"],
    "tspc, 10,000 classes": [large, tools.tspc],
    "tspc, nothing marked": [unmarked, tools.tspc],
    "tspc, nothing marked, no plugin": [unmarked, tools.tspc, "-p", "bare.json"],
  };
  const builds = race(
    Object.fromEntries(Object.entries(commands).filter(([name]) => only.test(name))),
    rounds,
  );
  for (const tool of ["tsc", "tspc"].filter((name) => only.test(`${name} --watch`))) {
    builds[`${tool} --watch`] = await rebuild(marked, tools[tool], rounds * 3);
  }
  return { builds };
}

module.exports = { measureBuilding };
