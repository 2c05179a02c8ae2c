import type { Shape } from "../../members/shape.js";
import { coverageOf } from "../model/keys.js";
import type { Layout } from "../model/layout.js";
import { layoutOf } from "../model/layouts.js";
import { isInstanceOf, isRecord, tagOf } from "../model/records.js";
import { jsonClassOf } from "../model/shapes.js";

/**
 * How many keys a type would leave out of a value, as far as the first `levels` show. Infinity if the
 * value is not of that type.
 */
export function lossOf(shape: Shape, value: unknown, levels = 4): number {
  const inner = (part: Shape | undefined, item: unknown) =>
    !part ? Infinity : levels === 0 ? 0 : lossOf(part, item, levels - 1);
  const sum = (all: readonly unknown[], partAt: (at: number) => Shape | undefined) => {
    let loss = 0;
    for (let at = 0; at < all.length && loss < Infinity; at++) loss += inner(partAt(at), all[at]);
    return loss;
  };
  const unless = (fits: boolean) => (fits ? 0 : Infinity);

  switch (shape.kind) {
    case "unknown":
    case "opaque":
      return 0;
    case "null":
      return unless(value === null);
    case "literal":
      return unless(value === shape.value);
    case "string":
      return unless(typeof value === "string" && (shape.pattern?.test(value) ?? true));
    case "union":
      return Math.min(...shape.alternatives.map((each) => lossOf(each, value, levels)));
    case "array":
      return Array.isArray(value) ? sum(value, () => shape.item) : Infinity;
    case "tuple":
      return Array.isArray(value) && value.length >= shape.required
        ? sum(value, (at) => shape.items[at] ?? shape.rest)
        : Infinity;
    case "class": {
      if (!isInstanceOf(shape.token, value)) return Infinity;
      const isExtended = shape.arguments.length > 0 || shape.also;
      const layout = layoutOf(shape);
      if (layout) return objectLoss(layout, value as Data, isExtended ? inner : () => 0);
      const items = /^(Map|Set)$/.test(tagOf(value)) ? [...(value as Set<unknown>).values()] : [];
      return sum(items, () => shape.arguments.at(-1));
    }
    case "object":
      return isRecord(value) && !jsonClassOf(value)
        ? objectLoss(layoutOf(shape)!, value, inner)
        : Infinity;
    default:
      return unless(typeof value === shape.kind);
  }
}

type Data = Record<string, unknown>;

function objectLoss(
  layout: Layout,
  value: Data,
  inner: (part: Shape | undefined, item: unknown) => number,
): number {
  const { properties, rest } = layout;
  const isCovered = coverageOf(layout);
  let loss = 0;
  for (const { shape, isOptional, encode, groups, read } of properties) {
    if (encode !== undefined || groups) continue;
    const item = read(value);
    // `null` in an optional property is what the option `nulls` leaves there.
    if (isOptional && (item === undefined || item === null)) continue;
    loss += item === undefined && !layout.owner ? lossOf(shape, item, 0) : inner(shape, item);
    if (loss === Infinity) return loss;
  }
  for (const key of Object.keys(value)) {
    if (value[key] === undefined || properties.some(({ name }) => name === key)) continue;
    loss += isCovered(key) ? inner(rest, value[key]) : 1;
  }
  return loss;
}
