// Runs generated programs in every mode, and holds each against the model.
// For a long run: node tests/differential/compare.js <programs> <seed>
const assert = require("node:assert");
const fc = require("fast-check");
const { stopNative } = require("../harness/compile-native");
const { evaluate } = require("../harness/evaluate");
const { compile } = require("../harness/modes");
const { predict } = require("./model");
const { formsOf, program } = require("./programs");
const { framework, sourceOf } = require("./source");

const modes = [
  "compiled",
  "compiled, TypeScript 7",
  "plain",
  "compiled, experimental",
  "plain, experimental",
];
const batchSize = 35;

function check(subject, mode, name, { outputs, diagnostics }) {
  const expected = predict(subject);
  const context = `${mode}:\n${sourceOf(subject)}`;
  const log = [];
  let thrown;
  try {
    evaluate(outputs, `${name}.js`, { log: { log } });
  } catch (error) {
    if (!error.code) throw error;
    thrown = Number(error.code.slice(2));
  }
  assert.deepStrictEqual(log, expected.log, `${context}\nthrew ${thrown}`);
  assert(
    expected.errors.length ? expected.errors.includes(thrown) : !thrown,
    `${context}\nthrew ${thrown}, not ${expected.errors}`,
  );
  if (!mode.startsWith("compiled")) return;
  const reported = diagnostics
    .filter(({ file, code }) => file === `${name}.ts` && code > 87000)
    .map(({ code }) => code);
  // A build cannot run a key function, see into a mixin, or know what an unmarked class will meet.
  const isVisible =
    expected.isMarked &&
    !subject.hasMixin &&
    !subject.bindings.some(({ keyFunction }) => keyFunction);
  if (isVisible) assert(reported.includes(thrown), `${context}\nthe build missed ${thrown}`);
  if (!thrown) assert.deepStrictEqual(reported, [], `${context}\nthe build reported ${reported}`);
}

/** Many programs share one compilation, which is most of the cost. */
function compareAll(drawn) {
  const programs = drawn.flatMap(formsOf);
  const hasHidden = ({ classes }) =>
    classes.some(({ members }) => members.some(({ visibility }) => visibility === "#"));
  for (const mode of modes) {
    const subjects = programs.filter((each) => !(mode.includes("experimental") && hasHidden(each)));
    const files = Object.fromEntries(subjects.map((each, at) => [`p${at}.ts`, sourceOf(each)]));
    const compiled = compile({ ...files, "framework.ts": framework }, mode);
    subjects.forEach((each, at) => check(each, mode, `p${at}`, compiled));
  }
}

/** Returns how many programs ran to their end, and how many ended in an expected error. */
function run(count, seed) {
  const tally = { clean: 0, refused: 0 };
  const programs = fc.sample(program, { seed, numRuns: count });
  for (let at = 0; at < count; at += batchSize) {
    const batch = programs.slice(at, at + batchSize);
    try {
      compareAll(batch);
    } catch {
      // Again one by one, with the same seed, so that fast-check shrinks the one that fails.
      fc.assert(
        fc.property(program, (each) => compareAll([each])),
        { seed, path: String(at), numRuns: batchSize, includeErrorInReport: true },
      );
      compareAll(batch);
    }
    for (const each of batch) tally[predict(each).errors.length ? "refused" : "clean"]++;
  }
  return tally;
}

if (require.main === module) {
  try {
    console.log(run(Number(process.argv[2]), Number(process.argv[3])));
  } finally {
    stopNative();
  }
}

module.exports = { run };
