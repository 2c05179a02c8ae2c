// JSON to checked instances and back, and a framework's own functions through `prepare`.
const fs = require("node:fs");
const {
  bundledBytes,
  fullSize,
  node,
  plugins,
  summarise,
  tools,
  tsconfig,
  workspace,
} = require("./workspace");

const json = {
  "hand-written": ["standard/hand-written.js"],
  compiled: ["standard/wrapsmith.js"],
  zod: ["standard/zod.js"],
  "z.compile": ["standard/zod.js", "compiled"],
  "zod, no eval": ["standard/zod.js", "jitless"],
  valibot: ["standard/valibot.js"],
  "class-validator": ["experimental/class-validator.js"],
};
const rows = { "hand-written": ["standard/rows.js"], compiled: ["standard/rows.js", "prepared"] };
const scaling = { "hand-written": json["hand-written"], compiled: json.compiled };
const jobs = {
  decode: json,
  "decode, with an error": json,
  encode: json,
  "decode 10,000 lines": scaling,
  "decode 100,000 lines": scaling,
  create: rows,
  save: rows,
};

function compile() {
  const names = fs.readdirSync(`${__dirname}/orders`).filter((name) => name.endsWith(".ts"));
  const theirs = ["src/class-validator.ts"];
  const folder = workspace("orders", {
    ...Object.fromEntries(
      names.map((name) => [`src/${name}`, fs.readFileSync(`${__dirname}/orders/${name}`)]),
    ),
    "standard.json": tsconfig({ plugins, outDir: "standard" }, { exclude: theirs }),
    "experimental.json": tsconfig(
      { experimentalDecorators: true, outDir: "experimental" },
      { include: theirs },
    ),
  });
  node(folder, tools.tspc, "-p", "standard.json");
  node(folder, tools.tsc, "-p", "experimental.json");
  return folder;
}

/** Nanoseconds for each operation, by job and contender. `only` filters "job contender". */
function measureOrders({ rounds, only }) {
  const folder = compile();
  const orders = {};
  for (const [job, contenders] of Object.entries(jobs)) {
    const samples = {};
    const answers = new Set();
    for (let round = 0; round < rounds; round++) {
      for (const [name, [file, variant = ""]] of Object.entries(contenders)) {
        if (!only.test(`${job} ${name}`)) continue;
        const result = JSON.parse(
          node(folder, fullSize, "--expose-gc", `${__dirname}/orders/cell.js`, file, variant, job),
        );
        if (!result) continue;
        (samples[name] ??= []).push(result);
        if (answers.add(result.answer).size > 1)
          throw new Error(`${name} differs in ${job}: ${[...answers].join(" and ")}`);
      }
    }
    for (const [name, all] of Object.entries(samples)) {
      (orders[job] ??= {})[name] = {
        ...summarise(all.map(({ time }) => time)),
        bytes: all[0].bytes,
      };
    }
  }
  const core = `export { annotation, mapOf, member, wrapper } from "@wrapsmith/runtime";`;
  const entry = `export { Check, Field, Json, decode, encode } from "@wrapsmith/runtime/json";`;
  return { orders, jsonBytes: bundledBytes(core + entry) - bundledBytes(core) };
}

module.exports = { measureOrders, orderContenders: Object.keys(json) };
