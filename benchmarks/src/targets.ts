// The project's targets, each as a ratio of measured figures. One whose figures are absent is left out.
import { sizes } from "./model-sources.js";
import type { Results } from "./results.js";
import type { Grid } from "./samples.js";

/** A figure that was not measured is NaN, and so is every ratio of it. */
type Row = [name: string, value: number, relation: "<=" | ">=", bound: number];

const medianIn = (grid: Grid = {}, job: string, name: string) => grid[job]?.[name]?.median ?? NaN;

const whole = ["valuesOf", "assignAll", "eachOf", "callAll"];

export function targetsOf(results: Results) {
  const { times = {}, orders = {}, starting = {}, bytesPerObject } = results;
  const { runtimeBytes = NaN, jsonBytes = NaN } = results;
  const { compiled: ours, "reflect-metadata": theirs } = starting;
  const start = (key: "require" | "import" | "load" | "use" | "heap") =>
    ours && theirs ? ours[key].median / theirs[key].median : NaN;
  const order = (job: string, a: string, b: string) =>
    medianIn(orders, job, a) / medianIn(orders, job, b);
  const [few, many] = ["10,000", "100,000"].map((n) => orders[`decode ${n} lines`]?.compiled);
  const growth = (key: "median" | "bytes") => (many?.[key] ?? NaN) / (few?.[key] ?? NaN) / 10;
  const time = (cell: string, contender: string) => medianIn(times, cell, contender);
  const ratio = (cell: string, a: string, b: string) => time(cell, a) / time(cell, b);
  const cells = Object.keys(times);
  const worst = (ratios: number[]) => (ratios.length > 0 ? Math.max(...ratios) : NaN);
  const [read, values] = ["readOne 1 existing own", "valuesOf 1 existing own"];
  const rows: Row[] = [
    ["require: compiled / reflect-metadata", start("require"), "<=", 1.2],
    ["import: compiled / reflect-metadata", start("import"), "<=", 1.2],
    ["load: compiled / reflect-metadata", start("load"), "<=", 0.8],
    ["heap: compiled / reflect-metadata", start("heap"), "<=", 1],
    ["load and use: compiled / reflect-metadata", start("use"), "<=", 2],
    [
      "minified bytes: compiled / reflect-metadata",
      ours && theirs ? ours.kilobytes / theirs.kilobytes : NaN,
      "<=",
      2,
    ],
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
    ...whole.map((work): Row => [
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
    [
      "bytes added to each object",
      bytesPerObject ? bytesPerObject.compiled - bytesPerObject.direct : NaN,
      "<=",
      8,
    ],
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
    ["time for each line: 100,000 / 10,000", growth("median"), "<=", 1.5],
    ["heap for each line: 100,000 / 10,000", growth("bytes"), "<=", 1.5],
    ["JSON entry on top of the core, kB", jsonBytes / 1000, "<=", 4],
    ...["ESM", "CommonJS"].flatMap((format) => modelTargets(results, format)),
    ["40 classes, minified, kB", (results.modelBytes?.compiled ?? NaN) / 1000, "<=", 55],
    ...buildTargets(results),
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

function buildTargets({ builds = {} }: Results): Row[] {
  const build = (a: string, b: string, key: "seconds" | "megabytes" = "seconds") =>
    (builds[a]?.[key]?.median ?? NaN) / (builds[b]?.[key]?.median ?? NaN);
  const bytes = (name: string) => builds[name]?.bytes ?? NaN;
  const native = {
    "": 2.3,
    ", @Json": 2.3,
    ", 1 in 20 marked": 1.7,
    ", no change": 3,
    ", one edit": 3,
    " --watch": 2,
  };
  return [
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
    ...Object.entries(native).map(([kind, bound]): Row => [
      `wrapsmith build / tsc 7${kind}`,
      build(`wrapsmith build on 7${kind}`, `tsc 7${kind}`),
      "<=",
      bound,
    ]),
    [
      "time for each file on 7: 10,000 / 1,000",
      build("wrapsmith build on 7, 10,000 files", "wrapsmith build on 7") / 10,
      "<=",
      1.2,
    ],
    ["emitted bytes: tspc / tsc", bytes("tspc") / bytes("tsc"), "<=", 0.5],
  ];
}

function modelTargets({ models }: Results, format: string): Row[] {
  const time = (job: string, name: string) => medianIn(models, `${job}, ${format}`, name);
  const row = (job: string, theirs: string, against: number, bound: number): Row => [
    `${job}, ${format}: compiled / ${theirs}`,
    time(job, "compiled") / against,
    "<=",
    bound,
  ];
  const load = "load, and use each once";
  return [
    ...sizes.flatMap((size) => [
      row(size, "typia or z.compile", Math.min(time(size, "typia"), time(size, "z.compile")), 1.3),
      row(`${size}, snake case`, "zod", time(size, "zod"), 1),
      row(`${size}, no unknown keys`, "zod", time(size, "zod"), 1),
      row(`${size}, stringify`, "plain data", time(`${size}, stringify`, "hand-written"), 1.2),
    ]),
    row(load, "typia", time(load, "typia"), 1),
  ];
}
