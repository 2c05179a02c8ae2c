import { compile } from "../harness";

export const head = `import { Check, Field, Json, decode, encode, omit, partial, pick, schemaOf } from "@wrapsmith/runtime/json";`;

/** Compiles the models once, and gives their exports with the entry's. */
export function load(source: string, setUp?) {
  const text = `${head} export * from "@wrapsmith/runtime/json"; ${source}`;
  const { diagnostics, run } = compile(text, "compiled", setUp);
  expect(diagnostics).toEqual([]);
  return run();
}

const { decode, DecodeError } = outside("@wrapsmith/runtime/json");

/** Each issue as "path: message". */
export function issuesOf(root, data, options?) {
  try {
    decode(root, data, options);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return error.issues.map(({ path, message }) => `${path.join(".")}: ${message}`);
  }
  return [];
}

export const plain = (value) => JSON.parse(JSON.stringify(value));

/** Data of the realm that the models run in, which generated code takes and this one's it does not. */
export const parsed = (value) =>
  outside("node:vm").runInThisContext("JSON.parse")(JSON.stringify(value));
