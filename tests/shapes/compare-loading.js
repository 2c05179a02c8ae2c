// Builds generated module graphs with and without Wrapsmith, and has Node load each from every module.
// For a long run: node --experimental-vm-modules tests/shapes/compare-loading.js <graphs> <seed>
// The process holds on to every module that it has loaded, so run 10,000 as 20 seeds of 500.
const path = require("node:path");
const vm = require("node:vm");
const runtime = require("@wrapsmith/runtime");
const { stopNative } = require("../harness/compile-native");
const { evaluate } = require("../harness/evaluate");
const { compile } = require("../harness/modes");
const { generator } = require("./graphs");
const { random } = require("./random");

const batchSize = 25;
const variants = [
  ["compiled", { module: "CommonJS" }],
  ["compiled, TypeScript 7", { module: "ESNext" }],
  ["compiled", { module: "ESNext", experimentalDecorators: true }],
  ["compiled, TypeScript 7", { module: "CommonJS", experimentalDecorators: true }],
];

/** Loads an entry, and gives its exports and the log of the loud modules. */
const loaders = {
  CommonJS(outputs, folder, entry) {
    const main = `exports.all = [require("./${entry}.js"), require("./shared.js").log];`;
    return evaluate({ ...outputs, [`${folder}/main.js`]: main }, `${folder}/main.js`).all;
  },
  async ESNext(outputs, folder, entry) {
    const own = new vm.SyntheticModule(["annotation"], () =>
      own.setExport("annotation", runtime.annotation),
    );
    const modules = new Map();
    const moduleAt = (specifier) => {
      const name = path.posix.join(folder, specifier);
      if (!modules.has(name)) modules.set(name, new vm.SourceTextModule(outputs[name]));
      return modules.get(name);
    };
    const main = new vm.SourceTextModule(
      `import * as entry from "./${entry}.js"; import { log } from "./shared.js"; export const all = [entry, log];`,
    );
    await main.link((specifier) => (specifier.startsWith(".") ? moduleAt(specifier) : own));
    await main.evaluate();
    return main.namespace.all;
  },
};

async function outcomeOf(load, isCompiled) {
  try {
    const [exported, log] = await load();
    const classes = Object.keys(exported).filter((name) => name.startsWith("C") && exported[name]);
    // A shape reads every class that it names.
    for (const name of isCompiled ? classes : [])
      for (const { result } of runtime.introspect(exported[name]).members) void result.shape;
    return { ran: log.toSorted().join() };
  } catch (error) {
    return { error: error.message };
  }
}

/**
 * In CommonJS, a barrel that copies another in mid-cycle never gets its later names. Then the module's
 * own use of the class fails without us, as its shape does with us.
 */
function failsUnaided(outputs, folder, entry, error) {
  const [, at] = /^WS87022: The type of Cm\d+\.m(\d+)_/.exec(error) ?? [];
  const main = `require("./${entry}.js"); const { late${at}: use } = require("./m${at}.js");
    try { use?.(); } catch { exports.fails = true; }`;
  return !!at && evaluate({ ...outputs, [`${folder}/main.js`]: main }, `${folder}/main.js`).fails;
}

async function compareAll(programs, [mode, options], tally) {
  const files = Object.fromEntries(
    programs.flatMap(({ files }, at) =>
      Object.entries(files).map(([name, text]) => [`p${at}/${name}`, text]),
    ),
  );
  const plain = compile(files, "plain", { options });
  const built = compile(files, mode, { options });
  for (const [at, { files, entries }] of programs.entries()) {
    const folder = `p${at}`;
    const errors = built.diagnostics.filter(({ file }) => file.startsWith(`${folder}/`));
    const other = errors.find(({ code }) => code !== 87022);
    const differ = (what) =>
      tally.differences.push(`${mode} ${JSON.stringify(options)}: ${what}\n${show(files)}`);
    if (other && other.code > 87000) differ(other.message);
    // After an error about a cycle the imports are still emitted, which shows whether it was needed.
    const isTried = errors.every(({ message }) => message.includes("would close"));
    tally[other ? "illTyped" : errors.length > 0 ? "refused" : "built"]++;
    if (!isTried) continue;
    let breaks = false;
    for (const entry of entries) {
      const load =
        ({ outputs }) =>
        () =>
          loaders[options.module](outputs, folder, entry);
      const before = await outcomeOf(load(plain), false);
      if (before.error) continue;
      const after = await outcomeOf(load(built), true);
      if (errors.length === 0) tally.loads++;
      if (after.ran === before.ran) continue;
      breaks = true;
      const what = after.error ?? `"${after.ran}" ran, and not "${before.ran}"`;
      if (errors.length > 0) continue;
      if (failsUnaided(plain.outputs, folder, entry, what)) tally.brokenAnyway++;
      else if (compile(files, mode, { options }).warnings.includes("enters an import cycle"))
        tally.warned++;
      else differ(`from ${entry}, ${what}`);
    }
    if (errors.length > 0 && !breaks) tally.needlessly++;
  }
}

const show = (files) =>
  Object.entries(files)
    .filter(([name]) => !/shared|outer/.test(name))
    .map(
      ([name, text]) =>
        `// ${name}\n${text.replace(/^(import { Typed|export (const k|function f)).*\n|^\n/gm, "")}`,
    )
    .join("\n");

async function main(count = 200, seed = 1) {
  const next = generator(random(seed));
  const ofGraphs = { built: 0, refused: 0, needlessly: 0, illTyped: 0 };
  const tally = { ...ofGraphs, loads: 0, warned: 0, brokenAnyway: 0, differences: [] };
  for (let batch = 0; batch * batchSize < count; batch++) {
    const programs = Array.from({ length: batchSize }, next);
    await compareAll(programs, variants[batch % variants.length], tally);
  }
  stopNative();
  const { differences, ...counts } = tally;
  for (const each of differences.sort((a, b) => a.length - b.length).slice(0, 3))
    console.error(`${each}\n`);
  console.log(JSON.stringify({ ...counts, differences: differences.length }));
  process.exitCode = differences.length > 0 ? 1 : 0;
}

void main(...process.argv.slice(2).map(Number));
