// Runs generated programs on both compilers, and holds each against plain mode in the same style.
// For a long run: node tests/differential/compare-surroundings.js <programs> <seed>
const assert = require("node:assert");
const fc = require("fast-check");
const { stopNative } = require("../harness/compile-native");
const { evaluate } = require("../harness/evaluate");
const { compile } = require("../harness/modes");
const { framework, program, sourceOf } = require("./surroundings");

const styles = [{}, { experimentalDecorators: true, emitDecoratorMetadata: true }];
const batchSize = 50;

function logOf({ outputs }, name) {
  const log = [];
  try {
    evaluate(outputs, `${name}.js`, { log: { log } });
  } catch (error) {
    log.push(`threw ${error.code ?? error.message}`);
  }
  return log;
}

/** Returns what differs in each program, or undefined where all modes agree. */
function compareAll(programs, tally = {}) {
  const files = {
    ...Object.fromEntries(programs.map((each, at) => [`p${at}.ts`, sourceOf(each)])),
    "framework.ts": framework,
  };
  const differences = programs.map(() => undefined);
  for (const options of styles) {
    const plain = compile(files, "plain", { options });
    const expected = programs.map((_, at) => logOf(plain, `p${at}`));
    for (const log of expected) tally[/^threw/.test(log.at(-1)) ? "threw" : "ran"]++;
    for (const mode of ["compiled", "compiled, TypeScript 7"]) {
      const compiled = compile(files, mode, { options, checks: false });
      programs.forEach((each, at) => {
        try {
          const ours = compiled.diagnostics.filter(
            ({ file, code }) => file === `p${at}.ts` && code > 87000,
          );
          assert.deepStrictEqual(ours, []);
          assert.deepStrictEqual(logOf(compiled, `p${at}`), expected[at]);
        } catch ({ message }) {
          differences[at] ??= `${mode}, ${JSON.stringify(options)}:\n${sourceOf(each)}\n${message}`;
        }
      });
    }
  }
  return differences;
}

/** Returns the differences, shortest first, and how many runs in plain mode reached their end. */
function run(count, seed) {
  const tally = { ran: 0, threw: 0 };
  const programs = fc.sample(program, { seed, numRuns: count });
  const differences = [];
  for (let at = 0; at < count; at += batchSize) {
    differences.push(...compareAll(programs.slice(at, at + batchSize), tally).filter(Boolean));
  }
  return { ...tally, differences: differences.sort((a, b) => a.length - b.length) };
}

if (require.main === module) {
  try {
    const { differences, ...tally } = run(Number(process.argv[2]), Number(process.argv[3]));
    console.log(differences.slice(0, 3).join("\n\n"), { ...tally, differ: differences.length });
    process.exitCode = Math.min(1, differences.length);
  } finally {
    stopNative();
  }
}

module.exports = { run };
