/** Questions about shapes, and how their values are spelled in JSON. */
import type { Class } from "../../converters/token.js";
import type { Shape } from "../../members/shape.js";

export type ShapeOf<Kind> = Extract<Shape, { kind: Kind }>;

/** By its method and not by the marker, since an ESM program may load CommonJS models. */
export function isJson(value: unknown): boolean {
  const prototype =
    typeof value === "function" && (value.prototype as { $json?: unknown } | undefined);
  return !!prototype && typeof prototype.$json === "function";
}

/** `isJson` as a type guard. It narrows a `Class` to `never` where it is false, so use `isJson` there. */
export const isJsonClass = isJson as (value: unknown) => value is Class;

/** The class of an instance of a `@Json` class. A key "constructor" in plain data does not count. */
export function jsonClassOf(value: object): Class | undefined {
  const owner = (Object.getPrototypeOf(value) as object | null)?.constructor;
  return isJson(owner) ? owner : undefined;
}

export function partsOf(shape: Shape): Shape[] {
  const present = (...all: (Shape | undefined)[]) => all.filter((each) => !!each);
  switch (shape.kind) {
    case "class":
      return present(...shape.arguments, shape.also);
    case "array":
      return [shape.item];
    case "tuple":
      return present(...shape.items, shape.rest);
    case "object":
      return present(...shape.properties.map((each) => each.shape), shape.rest);
    case "union":
      return [...shape.alternatives];
    default:
      return [];
  }
}

function flattened(shape: Shape): readonly Shape[] {
  return shape.kind === "union" ? shape.alternatives.flatMap(flattened) : [shape];
}

/** Without `undefined`, which JSON has only as a key that is absent. */
export function alternativesOf(shape: Shape): readonly Shape[] {
  return flattened(shape).filter(({ kind }) => kind !== "undefined");
}

export const admits = (shape: Shape, ...kinds: Shape["kind"][]) =>
  flattened(shape).some(({ kind }) => kinds.includes(kind));

export const written = <T>(value: T) => (typeof value === "bigint" ? String(value) : value);

/** The JSON values of a shape that is made of literals alone. */
export function literalsOf(shape: Shape): unknown[] | undefined {
  const all = alternativesOf(shape);
  const values = all.flatMap((each) => (each.kind === "literal" ? [written(each.value)] : []));
  return values.length === all.length ? values : undefined;
}

export const datePattern =
  /^\d{4}-\d\d-\d\d([Tt]([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?([Zz]|[+-]([01]\d|2[0-3]):[0-5]\d))?$/;
/** Parsing more digits would take more than linear time. */
export const bigintPattern = /^-?\d{1,1000}$/;
export const numberPattern = /^-?\d+(\.\d+)?([eE][+-]?\d+)?$/;
/** A number as `String` prints it, which is what a `number` index signature covers. */
const numberKeyPattern = /^(0|-?([1-9]\d*|(0|[1-9]\d*)\.\d*[1-9]|[1-9](\.\d*[1-9])?e[+-]\d+))$/;

/** What a key must match, one of them, for an index signature to cover it. */
export function keyPatternsOf(keys: Shape): RegExp[] {
  return alternativesOf(keys).map((each) =>
    each.kind === "number" ? numberKeyPattern : ("pattern" in each && each.pattern) || /^/,
  );
}
