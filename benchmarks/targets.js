// The project's targets, each as a ratio of measured figures. One whose figures are absent is left out.
const { modelFormats, modelSizes } = require("./models");

const whole = ["valuesOf", "assignAll", "eachOf", "callAll"];

function targetsOf(results) {
  const { times = {}, builds = {}, orders = {}, starting = {} } = results;
  const { bytesPerObject, runtimeBytes, jsonBytes } = results;
  const { compiled: ours, "reflect-metadata": theirs } = starting;
  const start = (key) => ours?.[key].median / theirs?.[key].median;
  const order = (job, a, b) => orders[job]?.[a]?.median / orders[job]?.[b]?.median;
  const [few, many] = ["10,000", "100,000"].map((n) => orders[`decode ${n} lines`]?.compiled);
  const time = (cell, contender) => times[cell]?.[contender]?.median;
  const ratio = (cell, a, b) => time(cell, a) / time(cell, b);
  const build = (a, b, key = "seconds") => builds[a]?.[key].median / builds[b]?.[key].median;
  const cells = Object.keys(times);
  const worst = (ratios) => (ratios.length > 0 ? Math.max(...ratios) : NaN);
  const [read, values] = ["readOne 1 existing own", "valuesOf 1 existing own"];
  const rows = [
    ["require: compiled / reflect-metadata", start("require"), "<=", 1.2],
    ["import: compiled / reflect-metadata", start("import"), "<=", 1.2],
    ["load: compiled / reflect-metadata", start("load"), "<=", 0.8],
    ["heap: compiled / reflect-metadata", start("heap"), "<=", 1],
    ["load and use: compiled / reflect-metadata", start("use"), "<=", 2],
    ["minified bytes: compiled / reflect-metadata", ours?.kilobytes / theirs?.kilobytes, "<=", 2],
    ["runtime in a bundle, kB", runtimeBytes / 1000, "<=", 8],
    ["read one: compiled / hand-written", ratio(read, "compiled", "hand-written"), "<=", 1.15],
    ["read one: lookup / compiled", ratio(read, "lookup", "compiled"), ">=", 20],
    ["valuesOf: compiled / object literal", ratio(values, "compiled", "direct"), "<=", 1.5],
    ["valuesOf: cached / compiled", ratio(values, "cached", "compiled"), ">=", 8],
    [
      "valuesOf: class-transformer / compiled",
      ratio(values, "class-transformer", "compiled"),
      ">=",
      80,
    ],
    ...whole.map((work) => [
      `${work}, worst cell: compiled / cached`,
      worst(
        cells
          .filter((cell) => cell.startsWith(work))
          .map((cell) => ratio(cell, "compiled", "cached")),
      ),
      "<=",
      1,
    ]),
    [
      "construct and read all: compiled / cached",
      ratio("mapOf 1 fresh own", "compiled", "cached"),
      "<=",
      1,
    ],
    ["the same, 8 classes", ratio("mapOf 8 fresh own", "compiled", "cached"), "<=", 1],
    [
      "mapOf, 8 classes: compiled / cached",
      ratio("mapOf 8 existing own", "compiled", "cached"),
      "<=",
      1,
    ],
    [
      "read one, fresh subclass: compiled / cached",
      ratio("readOne 1 fresh inherited", "compiled", "cached"),
      "<=",
      1,
    ],
    [
      "assignAll: compiled / unguarded",
      ratio("assignAll 1 existing own", "compiled", "direct"),
      "<=",
      2,
    ],
    [
      "construct: compiled / undecorated",
      ratio("construct 1 fresh own", "compiled", "direct"),
      "<=",
      1.15,
    ],
    ["bytes added to each object", bytesPerObject?.compiled - bytesPerObject?.direct, "<=", 8],
    [
      "inherited / own, worst work on existing objects",
      worst(
        cells
          .filter((cell) => / 1 existing own/.test(cell))
          .map(
            (cell) => time(cell.replace("own", "inherited"), "compiled") / time(cell, "compiled"),
          ),
      ),
      "<=",
      2,
    ],
    ["read one: plain / lookup", ratio(read, "plain", "lookup"), "<=", 1],
    ["prepare: compiled / hand-written", order("save", "compiled", "hand-written"), "<=", 1.3],
    ["fromValues: compiled / hand-written", order("create", "compiled", "hand-written"), "<=", 1.3],
    ["decode: compiled / hand-written", order("decode", "compiled", "hand-written"), "<=", 1.5],
    ["decode: zod / compiled", order("decode", "zod", "compiled"), ">=", 3],
    ["decode: compiled / z.compile", order("decode", "compiled", "z.compile"), "<=", 1],
    [
      "decode: class-validator / compiled",
      order("decode", "class-validator", "compiled"),
      ">=",
      200,
    ],
    ["encode: compiled / hand-written", order("encode", "compiled", "hand-written"), "<=", 1.5],
    ["an error: compiled / zod", order("decode, with an error", "compiled", "zod"), "<=", 1],
    ["time for each line: 100,000 / 10,000", many?.median / few?.median / 10, "<=", 1.5],
    ["heap for each line: 100,000 / 10,000", many?.bytes / few?.bytes / 10, "<=", 1.5],
    ["JSON entry on top of the core, kB", jsonBytes / 1000, "<=", 4],
    ...modelFormats.flatMap((format) => modelTargets(results, format)),
    ["40 classes, minified, kB", results.modelBytes?.compiled / 1000, "<=", 55],
    ["build time: tspc / tsc", build("tspc", "tsc"), "<=", 1.1],
    ["build memory: tspc / tsc", build("tspc", "tsc", "megabytes"), "<=", 1.2],
    ["time for each class: 10,000 / 1,000", build("tspc, 10,000 classes", "tspc") / 10, "<=", 1.2],
    [
      "nothing marked: plugin / no plugin",
      build("tspc, nothing marked", "tspc, nothing marked, no plugin"),
      "<=",
      1.05,
    ],
    ["rebuild: tspc / tsc", build("tspc --watch", "tsc --watch"), "<=", 1.5],
    ["build time: tspc / TypeScript 7", build("tspc", "wrapsmith build on 7"), ">=", 2],
    ...["", ", no change", ", one edit", " --watch"].map((kind) => [
      `wrapsmith build / tsc 7${kind}`,
      build(`wrapsmith build on 7${kind}`, `tsc 7${kind}`),
      "<=",
      2,
    ]),
    ["emitted bytes: tspc / tsc", builds.tspc?.bytes / builds.tsc?.bytes, "<=", 0.5],
  ];
  return rows
    .filter(([, value]) => !Number.isNaN(value))
    .map(([name, value, relation, bound]) => ({
      name,
      value,
      relation,
      bound,
      isMet: relation === "<=" ? value <= bound : value >= bound,
    }));
}

function modelTargets({ models = {} }, format) {
  const time = (job, name) => models[`${job}, ${format}`]?.[name]?.median;
  const row = (job, theirs, against, bound) => [
    `${job}, ${format}: compiled / ${theirs}`,
    time(job, "compiled") / against,
    "<=",
    bound,
  ];
  const load = "load, and use each once";
  return [
    ...modelSizes.flatMap((size) => [
      row(size, "typia or z.compile", Math.min(time(size, "typia"), time(size, "z.compile")), 1.3),
      row(`${size}, snake case`, "zod", time(size, "zod"), 1),
      row(`${size}, no unknown keys`, "zod", time(size, "zod"), 1),
      row(`${size}, stringify`, "plain data", time(`${size}, stringify`, "hand-written"), 1.2),
    ]),
    row(load, "typia", time(load, "typia"), 1),
  ];
}

module.exports = { targetsOf };
