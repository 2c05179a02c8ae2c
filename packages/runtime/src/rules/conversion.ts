/** Which converter leads from one type to another. */

/** A type's identity, then those of its bases, nearest first. */
export type Lineage = readonly unknown[];

export interface Pair {
  readonly source: { readonly lineage: Lineage };
  readonly target: { readonly lineage: Lineage; readonly name: string };
}

export type Choice<P> =
  | { readonly kind: "convert"; readonly pair: P }
  /** The value already has the type. */
  | { readonly kind: "pass" }
  /** `subclasses` names the targets that would serve equally well, if there are several. */
  | { readonly kind: "missing"; readonly subclasses: readonly string[] };

/**
 * Chooses among `pairs`, which are in the order that they were added. A converter to `target` itself
 * comes first, then passing the value as it is, then a converter to a subclass of `target`. Within
 * each, the most specific source wins, and then the latest.
 */
export function chooseConverter<P extends Pair>(
  pairs: readonly P[],
  source: Lineage,
  target: unknown,
): Choice<P> {
  const from = (id: unknown) => pairs.filter((pair) => pair.source.lineage[0] === id).reverse();
  for (const id of source) {
    const pair = from(id).find((each) => each.target.lineage[0] === target);
    if (pair) return { kind: "convert", pair };
    if (id === target) return { kind: "pass" };
  }
  for (const id of source) {
    const found = from(id).filter((each) => each.target.lineage.includes(target));
    const byTarget = new Map(found.map((each) => [each.target.lineage[0], each.target.name]));
    if (byTarget.size > 1) return { kind: "missing", subclasses: [...byTarget.values()].sort() };
    if (found[0]) return { kind: "convert", pair: found[0] };
  }
  return { kind: "missing", subclasses: [] };
}
