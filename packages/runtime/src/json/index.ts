/** JSON to checked class instances, and back. It is written on the runtime's public API alone. */
import type { Class } from "../index.js";
import { classDecoder } from "./decoders.js";
import { DecodeError, Decoding, failed, type Awaiting } from "./decoding.js";
import { encodeRoot } from "./encoders.js";
import { jsonSchemaOf } from "./json-schema.js";
import { verify } from "./kinds.js";
import { models } from "./marker.js";
import type { JsonOptions } from "./options.js";
import type { Schema, StandardResult } from "./standard-schema.js";

export { Check, Field, type FieldOptions } from "./annotations.js";
export { DecodeError, type Issue } from "./decoding.js";
export { Json } from "./marker.js";
export type { JsonOptions } from "./options.js";
export type { Schema } from "./standard-schema.js";

const noOptions: JsonOptions = {};

/**
 * Checks parsed JSON against a class's declared types, and makes an instance of it.
 *
 * @throws {@link DecodeError} with every issue, up to 100.
 * @example
 * ```ts
 * const order = decode(Order, JSON.parse(text));
 * ```
 */
export function decode<Instance extends object>(
  owner: Class<Instance>,
  data: unknown,
  options = noOptions,
): Instance {
  verify(owner, options, true);
  const run = new Decoding(options);
  const made = classDecoder(models, owner)(data, run);
  if (made === failed) throw new DecodeError(run.issues);
  return made as Instance;
}

/** Gives plain data, for `JSON.stringify`. */
export function encode(instance: object, options = noOptions): Record<string, unknown> {
  verify((Object(instance) as object).constructor, options, false);
  return encodeRoot(instance, { models, options, depth: 0 }) as Record<string, unknown>;
}

/**
 * Gives a class as a Standard Schema, which frameworks take, and as a Standard JSON Schema. Unlike
 * {@link decode}, it waits for asynchronous checks.
 */
export function schemaOf<Instance extends object>(
  owner: Class<Instance>,
  options = noOptions,
): Schema<Instance> {
  type Result = StandardResult<Instance>;

  function validate(data: unknown, awaiting: Awaiting): Result | Promise<Result> {
    verify(owner, options, true);
    const run = new Decoding(options, awaiting);
    const value = classDecoder(models, owner)(data, run);
    const pending = awaiting.pending.splice(0);
    if (pending.length > 0) return Promise.all(pending).then(() => validate(data, awaiting));
    return value === failed ? { issues: run.issues } : { value: value as Instance };
  }
  const jsonSchema = (side: "input" | "output") => (asked: { target: string }) => {
    verify(owner, options, side === "input");
    return jsonSchemaOf(owner, options, side, asked.target);
  };
  return {
    "~standard": {
      version: 1,
      vendor: "wrapsmith",
      validate: (data) => validate(data, { answers: new Map(), pending: [] }),
      jsonSchema: { input: jsonSchema("input"), output: jsonSchema("output") },
    },
  };
}
