/** Tells our decorators from other people's, by type alone. */
import type ts from "typescript";
import type { Rules } from "../../model/origin-class.js";
import type { Type } from "../../model/types.js";
import { perReader, type Reader } from "../program/reader.js";
import { calleeOf, unwrap } from "../program/syntax.js";

/** One annotation that a decorator applies. Its name is undefined where that is not a literal. */
export interface Applied {
  readonly name: string | undefined;
  readonly rules: Rules;
}

export type Recognised =
  | { readonly kind: "marker"; readonly type: Type }
  /** `isDirect`: the decorator's own arguments are the annotation's, with no alias between. */
  | { readonly kind: "annotation"; readonly parts: readonly Applied[]; readonly isDirect: boolean }
  | { readonly kind: "types"; readonly tokens: Type }
  /** It takes arguments and is written without, or takes none and is written with parentheses. */
  | { readonly kind: "uncalled" | "called" }
  /** Ours, and it runs in both modes. */
  | { readonly kind: "convertible" }
  | { readonly kind: "foreign" };

export function isMarker({ types }: Reader, type: Type): boolean {
  return types.property(type, "~definition") !== undefined;
}

export const recognise = perReader((reader, decorator: ts.Decorator): Recognised => {
  const { ts, types } = reader;
  const expression = unwrap(ts, decorator.expression);
  const callee = calleeOf(ts, decorator);
  const calleeType = types.at(callee);
  const isCall = callee !== expression;
  const takesArguments =
    types.property(calleeType, "~annotation") && !types.property(calleeType, "~tag");

  // Asking about the callee first spares resolving the call, which is the costly part.
  if (takesArguments && !isCall) return { kind: "uncalled" };
  if (takesArguments)
    return { kind: "annotation", parts: appliedBy(reader, calleeType), isDirect: true };
  const isWhole = appliedBy(reader, calleeType).length > 0 || isMarker(reader, calleeType);
  if (isCall && isWhole) return { kind: "called" };

  const type = isCall ? types.at(expression) : calleeType;
  const parts = appliedBy(reader, type);
  const tokens = types.property(type, "~types");
  if (isMarker(reader, type)) return { kind: "marker", type };
  if (parts.length > 0)
    return { kind: "annotation", parts, isDirect: !!types.property(type, "~annotation") };
  if (tokens) return { kind: "types", tokens };
  return { kind: types.property(type, "~convertible") ? "convertible" : "foreign" };
});

/** The annotations in a value of this type: several for a `combine`, and none if it is not ours. */
export const appliedBy = perReader((reader, type: Type): readonly Applied[] => {
  const { types } = reader;
  const combined = types.property(type, "~parts");
  if (combined) {
    const unknown = { name: undefined, rules: rulesOf(reader, type) };
    return types.tuple(combined)?.flatMap((part) => appliedBy(reader, part)) ?? [unknown];
  }
  const name =
    types.property(type, "~annotation") ?? types.property(types.property(type, "~tag"), "name");
  return name ? [{ name: types.string(name), rules: rulesOf(reader, type) }] : [];
});

export function rulesOf({ types }: Reader, annotation: Type | undefined): Rules {
  const given = types.property(annotation, "~rules");
  const rules = given && types.category(given) !== "any" ? types.nonNullable(given) : undefined;
  const places = types.property(rules, "on");
  return {
    places:
      places &&
      types
        .alternatives(places)
        .flatMap((each) => types.string(each) ?? [])
        .sort(),
    forType: types.tuple(types.property(rules, "forType"))?.[0],
    withTypes: !!types.property(rules, "withTypes"),
  };
}
