/** Makes an encoder for each shape, and the functions that a class's generated `encode` calls. */
import { skip, WrapsmithError, type Class, type Shape } from "../index.js";
import { dateText } from "./dates.js";
import { countsUnder, fieldsOf, keyUnder, type ClassField } from "./fields.js";
import { holds } from "./holds.js";
import { alternativesOf, converted, get, isJson, isModel, put, type Models } from "./kinds.js";
import { deepest, type JsonOptions } from "./options.js";

export interface Encoding {
  readonly models: Models;
  readonly options: JsonOptions;
  depth: number;
}

type Encoder = (value: unknown, run: Encoding) => unknown;

/** On its way out it gathers the steps that led to it, so that good input keeps no path. */
class Refusal extends Error {
  readonly steps: [key: string | number, value: unknown][] = [];
}

function refuse(what: string): never {
  throw new Refusal(what);
}

/** Encodes the value under a key. */
function under(key: string | number, encode: Encoder, value: unknown, run: Encoding): unknown {
  try {
    if (++run.depth > deepest) refuse(`nests over ${deepest} deep`);
    const encoded = encode(value, run);
    run.depth--;
    return encoded;
  } catch (error) {
    if (error instanceof Refusal) error.steps.unshift([key, value]);
    throw error;
  }
}

export function encodeRoot(value: object, run: Encoding): unknown {
  try {
    return instance(value, run);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const values = [value, ...error.steps.map(([, each]) => each)];
    const pathTo = (end: number) =>
      [value.constructor.name, ...error.steps.slice(0, end).map(([key]) => key)].join(".");
    const end = values.findIndex((each, at) => Object(each) === each && values.indexOf(each) < at);
    const what =
      end < 0
        ? `${pathTo(Math.min(values.length, 20))} ${error.message}`
        : `${pathTo(end)} is a cycle: it leads back to ${pathTo(values.indexOf(values[end]))}`;
    throw new WrapsmithError(
      "WS87042",
      `${what}, and so cannot be JSON. Change it, or remove @Field.`,
    );
  }
}

const wrappers = new WeakMap<object, ReturnType<Models["forClass"]>>();

/** An object encodes by its own class, whatever the member declares. */
function instance(value: object, run: Encoding): unknown {
  const owner: Class = value.constructor;
  let wrap = wrappers.get(owner);
  if (!wrap) {
    if (!isJson(value)) refuse("is no instance of a @Json class");
    wrappers.set(owner, (wrap = run.models.forClass(owner)));
  }
  const encoded = wrap(value).encode(run as never) as object;
  return run.options.keys ? renamed(owner, encoded, run.options) : encoded;
}

function renamed(owner: Class, encoded: object, options: JsonOptions): object {
  const result = {};
  for (const field of fieldsOf(owner)) {
    if (Object.hasOwn(encoded, field.key))
      put(result, keyUnder(options, field), get(encoded, field.key));
  }
  return result;
}

/** Goes by the value alone. */
const anything: Encoder = (value, run) => {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object")
    return Number.isFinite(value)
      ? value
      : refuse(`is ${typeof value === "number" ? value : typeof value}`);
  if (value instanceof Date) return dateText(value) ?? refuse("is no date of the years 0 to 9999");
  if (Array.isArray(value) || value instanceof Set)
    return items([], anything, value as unknown[], run);
  if (value instanceof Map) return entries(value as Map<unknown, unknown>, () => anything, run);
  if (isJson(value)) return instance(value, run);
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (!prototype || !Object.getPrototypeOf(prototype))
    return entries(Object.entries(value), () => anything, run);
  return (
    converted(run.options, value) ?? refuse(`is a ${value.constructor.name} that has no converter`)
  );
};

function items(
  fixed: readonly Encoder[],
  rest: Encoder,
  given: Iterable<unknown>,
  run: Encoding,
): unknown[] {
  const all = Array.isArray(given) ? (given as unknown[]) : [...given];
  let { length } = all;
  // A tuple's optional items may be undefined at its end.
  while (length > 0 && length <= fixed.length && all[length - 1] === undefined) length--;
  const encoded = new Array<unknown>(length);
  for (let at = 0; at < length; at++)
    encoded[at] = under(at, at < fixed.length ? fixed[at]! : rest, all[at], run);
  return encoded;
}

function entries(
  given: Iterable<[unknown, unknown]>,
  encoderAt: (key: string) => Encoder | undefined,
  run: Encoding,
) {
  const encoded = {};
  for (const [name, value] of given) {
    const key = String(name);
    const encode = value === undefined ? undefined : encoderAt(key);
    if (encode) put(encoded, key, under(key, encode, value, run));
  }
  return encoded;
}

const encoders = new WeakMap<Shape, Encoder>();

function encoderOf(shape: Shape): Encoder {
  let encode = encoders.get(shape);
  if (!encode) {
    // A recursive type meets this stand-in.
    encoders.set(shape, (value, run) => encode!(value, run));
    const specific = build(shape);
    encode = specific
      ? (value, run) =>
          typeof value === "object" && value ? specific(value, run) : anything(value, run)
      : anything;
    encoders.set(shape, encode);
  }
  return encode;
}

/** The declared type matters only where it may leave keys out. */
function build(shape: Shape): ((value: object, run: Encoding) => unknown) | undefined {
  const of = (part: Shape) => encoderOf(part);
  const listOf = (fixed: readonly Shape[], rest: Shape | undefined) => {
    const [first, others] = [fixed.map(of), rest ? of(rest) : anything];
    return (value: object, run: Encoding) => items(first, others, value as unknown[], run);
  };
  if (shape.kind === "array") return listOf([], shape.item);
  if (shape.kind === "tuple") return listOf(shape.items, shape.rest);
  if (shape.kind === "object") {
    const declared = new Map(shape.properties.map(({ name, shape: part }) => [name, of(part)]));
    const rest = shape.rest && of(shape.rest);
    return (value, run) => {
      const keys = rest ? new Set([...declared.keys(), ...Object.keys(value)]) : declared.keys();
      return entries(
        Array.from(keys, (key) => [key, get(value, key)]),
        (key) => declared.get(key) ?? rest,
        run,
      );
    };
  }
  if (shape.kind === "union") {
    const all = alternativesOf(shape).filter(({ kind }) => /array|tuple|object|class/.test(kind));
    if (all.length <= 1) return all[0] && of(all[0]);
    return (value, run) => {
      const fitting = all.find((each) => holds(each, value, 4));
      return (fitting ? of(fitting) : anything)(value, run);
    };
  }
  if (shape.kind !== "class") return undefined;
  const {
    token,
    arguments: [first, second],
  } = shape;
  if (token === Set) return listOf([], first);
  if (token !== Map) return isModel(token) ? instance : undefined;
  const encode = of(second!);
  return (value, run) => entries(value as Map<unknown, unknown>, () => encode, run);
}

export function memberEncoder(field: ClassField): Encoder | symbol {
  const { shape, groups, isEncoded } = field;
  if (!isEncoded) return skip;
  const encode = encoderOf(shape);
  const general: Encoder = (value, run) =>
    value === undefined || (groups && !countsUnder(run.options, field))
      ? skip
      : under(keyUnder(run.options, field), encode, value, run);
  if (groups || encode !== anything) return general;
  // Small enough for an engine always to inline.
  if (shape.kind === "number")
    return (value, run) => (Number.isFinite(value) ? value : general(value, run));
  if (shape.kind === "boolean")
    return (value, run) => (typeof value === "boolean" ? value : general(value, run));
  return (value, run) => (typeof value === "string" ? value : general(value, run));
}
