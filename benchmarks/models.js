// JSON on a model of 40 classes without dates, as ES modules and as CommonJS.
const fs = require("node:fs");
const esbuild = require("esbuild");
const { names, sample, sources } = require("./models/sources");
const { fullSize, node, plugins, summarise, tools, tsconfig, workspace } = require("./workspace");

const formats = { ESM: "module", CommonJS: "commonjs" };
const contenders = Object.keys(sources);
const sizes = ["a small object", "1,000 items", "40 classes"];
const variants = {
  "": contenders,
  ", snake case": ["compiled"],
  ", no unknown keys": ["compiled"],
  // By hand, that is `JSON.stringify` of the plain data.
  ", stringify": ["hand-written", "compiled"],
};

const firstUse = (name) => `const samples = ${JSON.stringify(names.map((each) => sample(each)))};
  const start = process.hrtime.bigint();
  const use = ({ decoders }) => {
    decoders.forEach((decode, at) => decode(samples[at]));
    console.log(JSON.stringify({ time: Number(process.hrtime.bigint() - start) }));
  };
  if (typeof require === "function") use(require("./out/${name}.js"));
  else import("./out/${name}.js").then(use);`;

function compile(type) {
  const project = (name, entry) =>
    tsconfig({ module: "NodeNext", plugins: entry }, { include: name.map((it) => `src/${it}.ts`) });
  const folder = workspace(`models-${type}`, {
    "package.json": JSON.stringify({ type }),
    ...Object.fromEntries(contenders.map((name) => [`src/${name}.ts`, sources[name]])),
    ...Object.fromEntries(contenders.map((name) => [`use-${name}.js`, firstUse(name)])),
    "typia.json": project(["typia"], [{ transform: "typia/lib/transform" }]),
    "others.json": project(
      contenders.filter((name) => name !== "typia"),
      plugins,
    ),
  });
  for (const config of ["typia.json", "others.json"]) node(folder, tools.tspc, "-p", config);
  return folder;
}

/** Nanoseconds for each operation, by job and contender. `only` filters "job contender". */
function measureModels({ rounds, only }) {
  const [models, modelBytes] = [{}, {}];
  for (const [format, type] of Object.entries(formats)) {
    const cell = `${__dirname}/models/cell.js`;
    const timed = (job) => (name) => [
      fullSize,
      cell,
      `out/${name}.js`,
      job,
      name === "compiled" ? "yes" : "",
    ];
    const jobs = [
      ...sizes.flatMap((size) =>
        Object.entries(variants).map(([how, who]) => [size + how, who, timed(size + how)]),
      ),
      ["load, and use each once", contenders, (name) => [`use-${name}.js`]],
    ]
      .map(([job, who, command]) => [`${job}, ${format}`, who, command])
      .map(([job, who, command]) => [
        job,
        who.filter((name) => only.test(`${job} ${name}`)),
        command,
      ])
      .filter(([, who]) => who.length > 0);
    if (jobs.length === 0) continue;

    const folder = compile(type);
    for (const [job, who, command] of jobs) {
      const results = Array.from({ length: rounds }, () =>
        who.map((name) => JSON.parse(node(folder, ...command(name)))),
      );
      const answers = new Set(results.flat().map(({ answer }) => answer));
      if (answers.size > 1)
        throw new Error(`They differ in ${job}: ${[...answers].join("\nand ")}`);
      const times = who.map((name, at) => [name, summarise(results.map((row) => row[at].time))]);
      models[job] = Object.fromEntries(times);
    }
    for (const name of type === "module" ? contenders : []) {
      const code = fs.readFileSync(`${folder}/out/${name}.js`, "utf8");
      modelBytes[name] = esbuild.transformSync(code, { minify: true, format: "esm" }).code.length;
    }
  }
  return { models, modelBytes };
}

module.exports = {
  measureModels,
  modelContenders: contenders,
  modelSizes: sizes,
  modelFormats: Object.keys(formats),
};
