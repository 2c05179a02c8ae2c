// The generated decoders and encoders, held against the entry's own on the same classes without them.
import { compile } from "../harness";
import { parsed } from "./load";

const fc = outside("fast-check");
const { inspect } = outside("node:util");
const { damaged, modelsOf } = outside(require.resolve("./generated"));

const classes = modelsOf(Number(process.env.MODELS ?? 60), 11, { isVaried: true });
const built =
  compile(`import { Check, Field, Json } from "@wrapsmith/runtime/json"; export * from "@wrapsmith/runtime/json";
  export enum Level { Low = 1, High = 2 } export const made: string[] = [];
  ${classes.map((each) => each.source).join("\n")}`);
const [generated, shared] = [built.run(), built.run()];
let calls = 0;
for (const { text } of classes) {
  for (const name of ["$decoder", "$encoder"]) {
    const make = generated[text][name];
    // It fails here if the runtime and the build disagree about a class, which would only be slower.
    generated[text][name] = (...given) => {
      const step = make(...given);
      expect([text, name, typeof step]).toEqual([text, name, "function"]);
      return (...args) => (calls++, step(...args));
    };
    delete shared[text][name];
  }
}

const rename = (name: string) => `${name}_`;
const renamed = (value) =>
  JSON.parse(JSON.stringify(value).replace(/"(a|b|c|kind)":/g, (_, name) => `"${rename(name)}":`));

function outcomeOf(models, name: string, data, options) {
  models.made.length = 0;
  const { validate } = models.schemaOf(models[name], options)["~standard"];
  const { value, issues } = validate(parsed(data));
  const encoded = (instance) => {
    try {
      return models.encode(instance, options);
    } catch (error) {
      return error.message;
    }
  };
  const good = value && [inspect(value, { depth: null }), encoded(value)];
  // Encoding is also tried on an instance that holds the raw input.
  return {
    good,
    issues,
    made: [...models.made],
    raw: encoded(Object.assign(Object.create(models[name].prototype), data)),
  };
}

test.each([
  {},
  { unknownKeys: "error", groups: ["g"] },
  { keys: rename },
  { coerce: true, nulls: "optional" },
])("both give the same values and issues, and construct alike, under %j", (options) => {
  expect(built.diagnostics).toEqual([]);
  const tally = { good: 0, bad: 0 };
  calls = 0;
  for (const { text: name, values, source } of classes) {
    const samples = [values, damaged(values)].flatMap((each) =>
      fc.sample(each, { seed: 3, numRuns: 15 }),
    );
    for (const data of options.keys ? samples.map(renamed) : samples) {
      const [fast, slow] = [generated, shared].map((each) => outcomeOf(each, name, data, options));
      tally[fast.good ? "good" : "bad"]++;
      if (inspect(fast, { depth: null }) !== inspect(slow, { depth: null }))
        expect({ source, data, ...fast }).toStrictEqual({ source, data, ...slow });
    }
  }
  expect(Math.min(tally.good, tally.bad, calls / 4)).toBeGreaterThan(classes.length * 4);
});
