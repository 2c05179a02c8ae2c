/** Which rule of `args` feeds a parameter. */

/** The build judges by types, and always knows. The runtime judges by values, and may not. */
export type Verdict = "yes" | "no" | "maybe";

/** A rule that has no filter, or whose filter accepts the parameter. */
export interface Offer {
  readonly hasFilter: boolean;
}

export type Route<O> =
  | { readonly kind: "fed"; readonly offer: O }
  /** A filter picks the parameter, which cannot take the rule's value. */
  | { readonly kind: "misfit"; readonly offer: O }
  /** No rule feeds it, and it is optional. */
  | { readonly kind: "omitted" }
  /** No rule feeds it, and it is required. */
  | { readonly kind: "unbound" }
  /** The answer hangs on a "maybe". */
  | { readonly kind: "undecided" };

/**
 * The latest rule wins. One with a filter has to fit the parameter, and one without passes over a
 * parameter that cannot take its value. `offers` are in written order.
 */
export function routeParameter<O extends Offer>(
  offers: readonly O[],
  isOptional: boolean,
  fits: (offer: O) => Verdict,
): Route<O> {
  let possible: O | undefined;
  for (let at = offers.length; at--;) {
    const offer = offers[at]!;
    const verdict = fits(offer);
    if (verdict === "no" && !offer.hasFilter) continue;
    if (possible) return { kind: "undecided" };
    if (verdict === "no") return { kind: "misfit", offer };
    if (verdict === "yes" || offer.hasFilter) return { kind: "fed", offer };
    possible = offer;
  }
  if (!possible) return { kind: isOptional ? "omitted" : "unbound" };
  // A required parameter has to be fed, and only one rule can do that.
  return isOptional ? { kind: "undecided" } : { kind: "fed", offer: possible };
}

/**
 * One alternative of a parameter's type, as the build records it for the runtime. A parameter has a
 * list of these where its token and its `choices` would say too little.
 */
export type Accepted =
  /** Every value with this `typeof`; or "null"; or "any"; or "{}"; or "token", every instance of its token. */
  | string
  /** Only some of those values, as with a branded string or a generic class. */
  | { readonly some: string }
  | { readonly literal: string | number | boolean }
  /** An object type: a few of its required properties, each with its `typeof` if it has just one. */
  | { readonly required: readonly (readonly [name: string, type?: string])[] }
  /** An object type whose properties are all optional. */
  | { readonly optional: readonly string[] };
