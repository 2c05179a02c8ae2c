import type { Shape } from "../../members/shape.js";
import { coverageOf } from "../model/keys.js";
import { get, isRecord, tagOf } from "../model/records.js";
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
      if (!Object.prototype.isPrototypeOf.call(shape.token.prototype, value as object))
        return Infinity;
      const items = /^(Map|Set)$/.test(tagOf(value)) ? [...(value as Set<unknown>).values()] : [];
      // The keys of an intersection count in its favour, against the class alone.
      const also = shape.also?.kind === "object" ? shape.also.properties : [];
      const lacks = also.some(
        ({ name, optional }) => !optional && get(value as object, name) === undefined,
      );
      return lacks ? Infinity : sum(items, () => shape.arguments.at(-1)) + 1 / (2 + also.length);
    }
    case "object": {
      if (!isRecord(value) || jsonClassOf(value)) return Infinity;
      const isCovered = coverageOf(shape);
      let loss = 0;
      for (const { name, shape: part, optional } of shape.properties) {
        const item = get(value, name);
        // `null` in an optional property is what the option `nulls` leaves there.
        const isAbsent = optional && (item === undefined || item === null);
        if (
          !isAbsent &&
          (loss += item === undefined ? lossOf(part, item, 0) : inner(part, item)) === Infinity
        )
          return loss;
      }
      for (const key of Object.keys(value)) {
        if (value[key] === undefined || shape.properties.some(({ name }) => name === key)) continue;
        loss += isCovered(key) ? inner(shape.rest, value[key]) : 1;
      }
      return loss;
    }
    default:
      return unless(typeof value === shape.kind);
  }
}
