// Runs random `args` rules against random parameter lists, with each class in three forms: marked,
// unmarked, and marked over a mixin. The marked form is routed by the type checker, and is the judge.
// The other two are routed at run time, and must pass the same values or say that they cannot tell.
// For a long run: node tests/differential/compare-arguments.js <programs> <seed>
const fc = require("fast-check");
const { stopNative } = require("../harness/compile-native");
const { evaluate } = require("../harness/evaluate");
const { compile } = require("../harness/modes");

/** Each type, with a value to send, and another for a parameter's default. */
const values = {
  string: [`"warn"`, `"default"`],
  number: ["1", "-1"],
  boolean: ["true", "false"],
  Click: ["{ id: 1 }", "{ id: -1 }"],
  Key: [`{ id: "k" }`, `{ id: "default" }`],
  Options: ["{ verbose: true }", "{}"],
  Level: [`"warn"`, `"info"`],
  Colour: ["Colour.Red", "Colour.Blue"],
  Size: ["Size.Large", "Size.Small"],
  Money: ["new Money(1)", "new Money(-1)"],
  "number[]": ["[1]", "[]"],
  "string[]": [`["a"]`, "[]"],
  "string | number": ["1", `"default"`],
  "Click | null": ["{ id: 1 }", "null"],
  unknown: ["1", "0"],
};
// A value does not show that it was declared with a wider type, so the wrapper sends none of those.
const sent = Object.keys(values).filter((type) => !/\||unknown/.test(type));

const framework = `
  export interface Click { id: number }
  export interface Key { id: string }
  export interface Options { verbose?: boolean }
  export type Level = "info" | "warn";
  export enum Colour { Red = "red", Blue = "blue" }
  export enum Size { Small, Large }
  export class Money { constructor(readonly cents: number) {} }
  export class Euros extends Money { currency = "EUR"; }
  export const Handle = annotation("Handle"), Other = annotation("Other");
  export const convert = converters()
    .add(String, Number, (text) => text.length).add(String, Euros, (text) => new Euros(text.length));
  export function mixed<Base extends new (...args: any[]) => object>(base: Base) {
    class Mixed extends base { @Other other = 0; }
    return Mixed;
  }`;

const filter = fc.option(
  fc.constantFrom(
    ...["parameterAt(0)", "parameterAt(1)", `parameterNamed("p2")`],
    ...["parameterOfType(Number)", "parameterOfType(String).and(parameterAt(0))"],
  ),
  { nil: undefined, freq: 2 },
);
const rule = fc.oneof(
  { weight: 4, arbitrary: fc.record({ index: fc.nat(1), converts: fc.boolean(), filter }) },
  fc.record({ constant: fc.constantFrom("10", `"info"`, "true", "{ id: 2 }"), filter }),
);
const parameter = fc.record({
  // A number stands for the type of that argument, so that enough programs build.
  type: fc.oneof(fc.constantFrom(...Object.keys(values)), fc.nat(1)),
  form: fc.constantFrom("required", "default", "default", "optional"),
});
const program = fc.record({
  sends: fc.tuple(fc.constantFrom("string", ...sent), fc.constantFrom(...sent)),
  rules: fc.array(rule, { minLength: 1, maxLength: 3 }),
  parameters: fc.array(parameter, { minLength: 1, maxLength: 3 }),
});

function sourceOf({ sends, rules, parameters }) {
  const ruleTexts = rules.map(({ index, converts, constant, filter: to }) => {
    const convert = converts && sends[index] === "string" && "convert: convert.from(String)";
    const options = `{ ${[convert, to && `to: ${to}`].filter(Boolean).join(", ")} }`;
    return constant ? `fixed(${constant}, ${options})` : `param(${index}, ${options})`;
  });
  const list = parameters
    .toSorted((a, b) => (b.form === "required") - (a.form === "required"))
    .map(({ type: given, form }, at) => {
      const type = sends[given] ?? given;
      const initialiser = form === "default" ? ` = ${values[type][1]}` : "";
      return `p${at}${form === "optional" ? "?" : ""}: ${type}${initialiser}`;
    });
  const body = `{ @Handle run(${list.join(", ")}) { return [${list.map((_, at) => `p${at}`)}]; } }`;
  return `import { Colour, convert, Handle, mixed, Money, Size } from "./framework";
import type { Click, Key, Level, Options } from "./framework";
const M = wrapper<{ send(a: ${sends[0]}, b: ${sends[1]}): unknown }>()
  .bind({ send: member(Handle, { args: [${ruleTexts.join(", ")}] }) });
const send = (o: object) => M.wrap(o).send(${sends.map((type) => values[type][0])});
export function marked() { @M class C ${body} return send(new C()); }
export function unmarked() { class C ${body} return send(new C()); }
export function mixin() { @M class C extends mixed(Object) ${body} return send(new C()); }`;
}

function outcomeOf(call) {
  try {
    return JSON.stringify(call());
  } catch (error) {
    if (!error.code) throw error;
    return error.code;
  }
}

/** Counts how each unmarked or mixed-in class fared, and lists those that differ from the judge. */
function run(count, seed, mode = "compiled") {
  const tally = { alike: 0, undecided: 0, rejected: 0, differences: [] };
  const sources = fc.sample(program, { seed, numRuns: count }).map(sourceOf);
  while (sources.length > 0) {
    const batch = sources.splice(0, 100);
    const files = Object.fromEntries(batch.map((text, at) => [`p${at}.ts`, text]));
    const { outputs, diagnostics } = compile({ ...files, "framework.ts": framework }, mode);
    tally.differences.push(...diagnostics.filter(({ code }) => code < 87000));
    batch.forEach((source, at) => {
      const { marked, ...others } = evaluate(outputs, `p${at}.js`);
      const expected = outcomeOf(marked);
      for (const [form, call] of Object.entries(others)) {
        const found = outcomeOf(call);
        if (expected.startsWith("WS")) tally.rejected++;
        else if (found === expected) tally.alike++;
        else if (found === "WS87014") tally.undecided++;
        else tally.differences.push({ form, expected, found, source });
      }
    });
  }
  return tally;
}

if (require.main === module) {
  try {
    const [count, seed, mode] = process.argv.slice(2);
    const { differences, ...counts } = run(Number(count), Number(seed), mode);
    console.log(differences.slice(0, 5), { ...counts, differences: differences.length });
    process.exitCode = differences.length > 0 ? 1 : 0;
  } finally {
    stopNative();
  }
}

module.exports = { run };
