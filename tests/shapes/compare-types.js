// Holds the shapes of generated types against the checker, and those of both compilers against each other.
// For a long run: node tests/shapes/compare-types.js <types> <seed>
const ts = require("typescript");
const { createProgram } = require("../harness/compile");
const { stopNative } = require("../harness/compile-native");
const { compile } = require("../harness/modes");
const { admits } = require("./admits");
const { random } = require("./random");
const { generator, prelude, typeOfValue } = require("./types");

const batchSize = 100;
const variants = [{}, { exactOptionalPropertyTypes: true }, { strictNullChecks: false }];

const declarationsOf = (cases) => cases.flatMap((each) => each.declarations).join("\n");

/** For each type, whether each of its values is assignable to it. */
function verdictsOf(cases, options) {
  const lines = cases.map(
    ({ text, values }) => `let _!: [${text}, ${values.map(typeOfValue).join(", ")}];`,
  );
  const text = `export {}; ${prelude(true)} ${declarationsOf(cases)}\n${lines.join("\n")}`;
  const { program } = createProgram({ "main.ts": text }, options);
  const checker = program.getTypeChecker();
  const statements = program.getSourceFiles().at(-1).statements.slice(-cases.length);
  return statements.map((statement) => {
    const { elements } = statement.declarationList.declarations[0].type;
    const [type, ...values] = elements.map((each) => checker.getTypeFromTypeNode(each));
    if (holdsBrand(checker, type)) return [];
    return values.map((value) => checker.isTypeAssignableTo(value, type));
  });
}

/** Two properties of one name may make `number & { a: 1 }` by chance, and that is a brand. */
function holdsBrand(checker, root) {
  const { Object: object, Intersection } = ts.TypeFlags;
  const reached = new Set([root]);
  for (const type of reached) {
    const parts = type.types ?? [];
    const objects = parts.filter(({ flags }) => flags & object);
    if (type.flags & Intersection && objects.length % parts.length > 0) return true;
    const isOwn = ({ declarations = [] }) => !declarations[0]?.getSourceFile().isDeclarationFile;
    const inner = type.flags & (object | Intersection) && [
      ...type.getProperties().filter(isOwn).map(checker.getTypeOfSymbol),
      ...checker.getIndexInfosOfType(type).map((info) => info.type),
    ];
    for (const each of [...parts, ...(inner || [])]) reached.add(each);
  }
  return false;
}

function shapesOf(cases, mode, options) {
  const members = cases.map(({ text }, at) => `@Typed m${at}!: ${text};`);
  const source = `const Typed = annotation("Typed").withTypes(); ${prelude(false)} ${declarationsOf(cases)}
    class All {\n${members.join("\n")}\n} export const result = introspect(All).members.map((it) => it.result.shape);`;
  const { diagnostics, run } = compile(source, mode, { options });
  if (diagnostics.length > 0) throw new Error(JSON.stringify(diagnostics[0]));
  return run().result;
}

/** An opaque shape's text is left out, since each compiler prints unions in its own order. */
function spell(shape, outer = []) {
  if (outer.includes(shape)) return `^${outer.indexOf(shape)}`;
  return JSON.stringify(shape, (key, value) => {
    if (key && value?.kind)
      return JSON.parse(`[${spell(value, [...outer, shape]).replace(/^\^/, "")}]`)[0];
    if (key === "text") return undefined;
    return key === "token" ? value.name : /^(pattern|value)$/.test(key) ? String(value) : value;
  });
}

const reasons = {
  "a function or an iterable": /^\(\) => void$|^Iterable</,
  "a rest in the middle of a tuple": /^\[.*\.\.\..*\[\], /,
  "an intersection with an array, a class or a record": / & /,
};

function reasonFor(shape) {
  const reached = new Set([shape]);
  for (const each of reached)
    for (const part of Object.values(each)) if (typeof part === "object") reached.add(part);
  const { text } = [...reached].find(({ kind }) => kind === "opaque");
  return Object.keys(reasons).find((reason) => reasons[reason].test(text)) ?? "another";
}

const hasNothing = (value) => /\b(null|undefined)\b/.test(typeOfValue(value));

function compareAll(cases, options, tally) {
  const [shapes, native] = ["compiled", "compiled, TypeScript 7"].map((mode) =>
    shapesOf(cases, mode, options),
  );
  // Without strictNullChecks, `null` is assignable to all. Then it counts as it is written.
  const isLoose = options.strictNullChecks === false;
  const verdicts = verdictsOf(cases, options);
  const asWritten = isLoose ? verdictsOf(cases, {}) : verdicts;

  return cases.flatMap(({ text, declarations, values }, at) => {
    const shape = spell(shapes[at]);
    const about = `${JSON.stringify(options)} ${declarations.join(" ")}\n${text}\n${shape}\n`;
    if (shape !== spell(native[at])) return `${about}TypeScript 7 gives ${spell(native[at])}`;
    if (shape.includes('"opaque"')) tally.opaque.push(reasonFor(shapes[at]));
    return values.flatMap((value, index) => {
      const expected = (hasNothing(value) ? asWritten : verdicts)[at][index];
      const verdict = expected === undefined ? undefined : admits(shapes[at], value);
      tally[verdict === undefined ? "unjudged" : verdict ? "admitted" : "refused"]++;
      if (verdict === undefined || verdict === expected) return [];
      return `${about}${typeOfValue(value)} is ${expected ? "" : "not "}assignable`;
    });
  });
}

function run(count, seed, size = batchSize) {
  const next = generator(random(seed));
  const tally = { admitted: 0, refused: 0, unjudged: 0, opaque: [], differences: [] };
  for (let batch = 0; batch * size < count; batch++) {
    const cases = Array.from({ length: size }, next);
    tally.differences.push(...compareAll(cases, variants[batch % variants.length], tally));
  }
  return tally;
}

if (require.main === module) {
  const [count = 1000, seed = 1] = process.argv.slice(2).map(Number);
  const { differences, opaque, ...verdicts } = run(count, seed);
  stopNative();
  for (const each of differences.sort((a, b) => a.length - b.length).slice(0, 12))
    console.log(`${each}\n`);
  console.log(
    `TypeScript ${ts.version}: ${count} types, ${differences.length} differences`,
    verdicts,
  );
  for (const reason of new Set(opaque))
    console.log(`${opaque.filter((each) => each === reason).length} are opaque for ${reason}`);
  process.exitCode = differences.length > 0 ? 1 : 0;
}

module.exports = { run };
