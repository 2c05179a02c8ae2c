// How fast the contenders run.
const fs = require("node:fs");
const { fullSize, node, plugins, summarise, tools, tsconfig, workspace } = require("./workspace");

const contenders = {
  direct: "standard/direct.js",
  "hand-written": "standard/hand-written.js",
  compiled: "compiled/wrapsmith.js",
  plain: "standard/wrapsmith.js",
  lookup: "experimental/reflect-lookup.js",
  cached: "experimental/reflect-cached.js",
  standard: "standard/standard-metadata.js",
  "class-transformer": "experimental/class-transformer.js",
};

const cells = [
  "readOne",
  "mapOf",
  "valuesOf",
  "assignAll",
  "eachOf",
  "callAll",
  "construct",
].flatMap((work) =>
  [1, 8].flatMap((classes) =>
    (work === "construct" ? ["fresh"] : ["existing", "fresh"]).flatMap((objects) =>
      ["own", "inherited"].map((members) => ({ work, classes, objects, members })),
    ),
  ),
);
const nameOf = (cell) => Object.values(cell).join(" ");

function compile() {
  const repeat = (_, region) =>
    [0, 1, 2, 3, 4, 5, 6, 7].map((n) => region.replaceAll("$", n)).join("");
  const files = {};
  for (const name of fs.readdirSync(`${__dirname}/contenders`)) {
    const text = fs.readFileSync(`${__dirname}/contenders/${name}`, "utf8");
    files[`src/${name}`] = text
      .replace(/\/\/ #region repeated([^]*)\/\/ #endregion/, repeat)
      .replaceAll("Own$", "Own0");
  }
  const builds = {
    compiled: { plugins },
    standard: {},
    experimental: { experimentalDecorators: true },
  };
  for (const [name, options] of Object.entries(builds)) {
    const include = Object.values(contenders)
      .filter((file) => file.startsWith(name))
      .map((file) => file.replace(name, "src").replace(/js$/, "ts"));
    files[`${name}.json`] = tsconfig({ ...options, outDir: name, lib: ["ESNext"] }, { include });
  }
  const folder = workspace("running", files);
  for (const name of Object.keys(builds))
    node(folder, name === "compiled" ? tools.tspc : tools.tsc, "-p", `${name}.json`);
  return folder;
}

/** Nanoseconds for each operation, by cell and contender. `only` filters "cell contender". */
function measureRunning({ rounds, only }) {
  const folder = compile();
  const times = {};
  for (const cell of cells) {
    const names = Object.keys(contenders).filter((name) => only.test(`${nameOf(cell)} ${name}`));
    const samples = Object.fromEntries(names.map((name) => [name, []]));
    const answers = new Set();
    // Turn by turn, so that a slow spell of the machine falls on all alike.
    for (let round = 0; round < rounds; round++) {
      for (const name of names) {
        const result = JSON.parse(
          node(folder, fullSize, `${__dirname}/cell.js`, contenders[name], JSON.stringify(cell)),
        );
        if (!result) continue;
        samples[name].push(result.time);
        if (answers.add(result.answer).size > 1)
          throw new Error(`${name} differs in ${nameOf(cell)}: ${[...answers].join(" and ")}`);
      }
    }
    const measured = Object.entries(samples).filter(([, all]) => all.length > 0);
    if (measured.length > 0)
      times[nameOf(cell)] = Object.fromEntries(
        measured.map(([name, all]) => [name, summarise(all)]),
      );
  }
  const bytes = (name) =>
    Number(node(folder, "--expose-gc", `${__dirname}/bytes-per-object.js`, contenders[name]));
  return { times, bytesPerObject: { direct: bytes("direct"), compiled: bytes("compiled") } };
}

module.exports = { contenders, measureRunning };
