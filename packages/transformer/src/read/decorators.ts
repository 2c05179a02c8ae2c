/** Tells our decorators from other people's, by type alone. */
import type ts from "typescript";
import type { Type } from "../model/types.js";
import { isMarker } from "./marker.js";
import { perReader } from "./reader.js";
import { calleeOf, unwrap } from "./syntax.js";

export type Recognised =
  | { readonly kind: "marker"; readonly type: Type }
  /** `isDirect`: the decorator's own arguments are the annotation's, with no alias between. */
  | { readonly kind: "annotation"; readonly name: string | undefined; readonly isDirect: boolean }
  | { readonly kind: "types"; readonly tokens: Type }
  /** An annotation that takes arguments, written without them. */
  | { readonly kind: "uncalled" }
  /** Ours, and it runs in both modes. */
  | { readonly kind: "convertible" }
  | { readonly kind: "foreign" };

export const recognise = perReader((reader, decorator: ts.Decorator): Recognised => {
  const { ts, types } = reader;
  const expression = unwrap(ts, decorator.expression);
  const callee = calleeOf(ts, decorator);
  const calleeType = types.at(callee);
  const isCall = callee !== expression;
  const annotation = types.property(calleeType, "~annotation");
  const isBare = !!types.property(calleeType, "~tag");

  // Asking about the callee first spares resolving the call, which is the costly part.
  if (annotation && isCall !== isBare) {
    return { kind: "annotation", name: types.string(annotation), isDirect: true };
  }
  if (annotation) return { kind: isCall ? "foreign" : "uncalled" };

  const type = isCall ? types.at(expression) : calleeType;
  const tag = types.property(type, "~tag");
  const tokens = types.property(type, "~types");
  if (isMarker(reader, type)) return { kind: "marker", type };
  if (tag) {
    return { kind: "annotation", name: types.string(types.property(tag, "name")), isDirect: false };
  }
  if (tokens) return { kind: "types", tokens };
  return { kind: types.property(type, "~convertible") ? "convertible" : "foreign" };
});
