/** Makes one encoder for each shape. A declared type matters only where it leaves keys out. */
import type { Class } from "../../converters/token.js";
import type { Shape } from "../../members/shape.js";
import { classLayout } from "../model/class-layout.js";
import { converted } from "../model/conversions.js";
import { dateText } from "../model/dates.js";
import type { Layout } from "../model/layout.js";
import { layoutOf } from "../model/layouts.js";
import { isPlain, isRecord, put, tagOf } from "../model/records.js";
import { admits, alternativesOf, jsonClassOf } from "../model/shapes.js";
import { shapeOf, verify } from "../model/verify.js";
import { lossOf } from "./alternatives.js";
import { objectEncoder } from "./objects.js";
import { lazily, refuse, under, type Encode, type Encoder, type Run } from "./run.js";

/** Goes by the value alone. */
export const anything: Encoder = {
  encode(value, run, depth) {
    if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
    if (typeof value === "bigint") return String(value);
    if (value === undefined)
      return refuse(run, "is missing", "Give it a value, or make it optional");
    if (typeof value !== "object")
      return Number.isFinite(value)
        ? value
        : refuse(run, `is ${typeof value === "number" ? value : `a ${typeof value}`}`);
    if (Array.isArray(value)) return items([], anything, value, run, depth);
    const owner = jsonClassOf(value);
    if (owner) return classEncoder(owner).encode(value, run, depth);
    if (isPlain(value)) return entries(Object.entries(value), anything, run, depth);

    const tag = value instanceof Date ? "Date" : tagOf(value);
    if (tag === "Set") return items([], anything, [...(value as Set<unknown>)], run, depth);
    if (tag === "Map") return entries(value as Map<unknown, unknown>, anything, run, depth);
    if (tag === "Date" && Number.isNaN(Number(value))) refuse(run, "is an invalid date");
    return (
      converted(run.options, value) ??
      (tag === "Date"
        ? (dateText(value as Date) ?? refuse(run, "is no date of the years 0 to 9999"))
        : refuse(run, `is a ${value.constructor.name} that is not @Json and has no converter`))
    );
  },
};

function items(
  fixed: readonly Encoder[],
  rest: Encoder,
  given: readonly unknown[],
  run: Run,
  depth: number,
) {
  let { length } = given;
  // A tuple's optional items may be undefined at its end.
  while (length > 0 && length <= fixed.length && given[length - 1] === undefined) length--;
  // Unlike `new Array(length)` this has no holes, which `JSON.stringify` is quicker for.
  const all: unknown[] = [];
  for (let at = 0; at < length; at++)
    all.push(under(at, at < fixed.length ? fixed[at]! : rest, given[at], run, depth));
  return all;
}

function entries(given: Iterable<[unknown, unknown]>, encoder: Encoder, run: Run, depth: number) {
  const encoded = {};
  for (const [name, value] of given) {
    if (Object(name) === name)
      refuse(run, "is a Map whose keys are objects", "Use an array of pairs");
    const key = String(name);
    if (value !== undefined) put(encoded, key, under(key, encoder, value, run, depth));
  }
  return encoded;
}

const encoders = new WeakMap<Shape | Layout, Encoder>();
const byClass = new WeakMap<Class, Encoder>();

export function classEncoder(owner: Class): Encoder {
  let encoder = byClass.get(owner);
  if (!encoder) {
    verify(shapeOf(owner), "encode");
    byClass.set(owner, (encoder = layoutEncoder(classLayout(owner))));
  }
  return encoder;
}

function layoutEncoder(layout: Layout): Encoder {
  const build = () => objectEncoder(layout, { of: encoderOf, anything, classEncoder });
  return encoders.get(layout) ?? encoders.set(layout, lazily(build)).get(layout)!;
}

function encoderOf(shape: Shape): Encoder {
  const layout = layoutOf(shape);
  if (layout) return layoutEncoder(layout);
  if (admits(shape, "unknown", "opaque")) return anything;
  const all = alternativesOf(shape).filter(({ kind }) => /array|tuple|object|class/.test(kind));
  if (all.length === 0) return anything;
  if (all.length === 1 && all[0] !== shape) return encoderOf(all[0]!);
  const build = () => (all.length > 1 ? union(all) : collection(shape));
  return encoders.get(shape) ?? encoders.set(shape, lazily(build)).get(shape)!;
}

function collection(shape: Shape): Encode {
  const token = shape.kind === "class" && shape.token;
  const [first, second] = shape.kind === "class" ? shape.arguments : [];
  if (token === Map) {
    const item = encoderOf(second!);
    return (value, run, depth) =>
      tagOf(value) === "Map"
        ? entries(value as Map<unknown, unknown>, item, run, depth)
        : misfit(value, run, depth, "a Map");
  }
  if (token && token !== Set) return (value, run, depth) => anything.encode(value, run, depth);

  const fixed = shape.kind === "tuple" ? shape.items.map(encoderOf) : [];
  const restShape =
    shape.kind === "tuple" ? shape.rest : shape.kind === "array" ? shape.item : first;
  const rest = restShape ? encoderOf(restShape) : anything;
  return (value, run, depth) => {
    if (Array.isArray(value)) return items(fixed, rest, value, run, depth);
    if (tagOf(value) === "Set") return items(fixed, rest, [...(value as Set<unknown>)], run, depth);
    return misfit(value, run, depth, "an array");
  };
}

/** Another object than the declared one would be sent with all its keys, or with none. */
function misfit(value: unknown, run: Run, depth: number, declared: string): unknown {
  return Object(value) === value
    ? refuse(run, `is not ${declared}`)
    : anything.encode(value, run, depth);
}

/** Of the alternatives that a value fits, the one that leaves the fewest keys out. */
function union(all: readonly Shape[]): Encode {
  return (value, run, depth) => {
    if (typeof value !== "object" || value === null) return anything.encode(value, run, depth);
    let [least, best] = [Infinity, undefined as Shape | undefined];
    for (const shape of all) {
      const loss = lossOf(shape, value);
      if (loss < least) [least, best] = [loss, shape];
      if (least === 0) break;
    }
    if (best) return encoderOf(best).encode(value, run, depth);
    const isUndeclared = isRecord(value) && isPlain(value);
    return isUndeclared
      ? refuse(run, "fits none of its declared types")
      : anything.encode(value, run, depth);
  };
}
