/** JSON to checked class instances, and back. */
import type { Class } from "../converters/token.js";
import type { Shape } from "../members/shape.js";
import { decodeRoot, validateRoot } from "./decode/root.js";
import { encodeRoot } from "./encode/root.js";
import { isJsonClass } from "./model/shapes.js";
import type { Root } from "./model/verify.js";
import { noOptions, type JsonOptions } from "./options.js";
import { jsonSchemaOf } from "./schema/json-schema.js";
import type { Schema } from "./standard-schema.js";

export { Check, Field, type FieldOptions } from "./annotations.js";
export { DecodeError, type Issue } from "./decode/issues.js";
export { omit, partial, pick, type DerivedClass } from "./derived.js";
export { Json } from "./marker.js";
export type { JsonOptions } from "./options.js";
export type { JsonSchema, Schema } from "./standard-schema.js";

/** Decodes a list: `decode([Order], data)`. */
export function decode<Instance extends object>(
  list: readonly [Class<Instance>],
  data: unknown,
  options?: JsonOptions,
): Instance[];
/** Decodes any declared type, such as that of a method's parameter. */
export function decode(shape: Shape, data: unknown, options?: JsonOptions): unknown;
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
  options?: JsonOptions,
): Instance;
export function decode(root: Root, data: unknown, options = noOptions): unknown {
  return decodeRoot(root, data, options);
}

/** Encodes a list of instances. */
export function encode(list: readonly unknown[], options?: JsonOptions): unknown[];
/**
 * Gives plain data, for `JSON.stringify`, from an instance or from a plain object that holds some.
 *
 * @example
 * ```ts
 * JSON.stringify(encode({ items: [order], total: 1 }));
 * ```
 */
export function encode(instance: object, options?: JsonOptions): Record<string, unknown>;
/** Encodes any value that holds instances. */
export function encode(value: unknown, options?: JsonOptions): unknown;
// Again, since `ReturnType<typeof encode>` goes by the last overload.
export function encode(instance: object, options?: JsonOptions): Record<string, unknown>;
export function encode(value: unknown, options = noOptions): unknown {
  return encodeRoot(value, options);
}

/** The schema of a list: `schemaOf([Order])`. */
export function schemaOf<Instance extends object>(
  list: readonly [Class<Instance>],
  options?: JsonOptions,
): Schema<Instance[]>;
/** The schema of any declared type. */
export function schemaOf(shape: Shape, options?: JsonOptions): Schema<unknown>;
/**
 * Gives a class as a Standard Schema, which frameworks take, and as a Standard JSON Schema. Unlike
 * {@link decode}, it waits for asynchronous checks.
 */
export function schemaOf<Instance extends object>(
  owner: Class<Instance>,
  options?: JsonOptions,
): Schema<Instance>;
export function schemaOf(root: Root, options = noOptions): Schema<unknown> {
  return {
    "~standard": {
      version: 1,
      vendor: "wrapsmith",
      validate: (data) => validateRoot(root, data, options),
      jsonSchema: {
        input: ({ target }) => jsonSchemaOf(root, options, "input", target),
        output: ({ target }) => jsonSchemaOf(root, options, "output", target),
      },
    },
  };
}

/** Whether a value is a `@Json` class, or a subclass of one. For an instance, pass its `constructor`. */
export function isJson(value: unknown): value is Class {
  return isJsonClass(value);
}
