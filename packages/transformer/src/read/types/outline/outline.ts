/**
 * Takes a type apart by one level, in the same way and order on every compiler. It knows a closed list
 * of forms, each of which admits exactly the values of its type. Any other type is opaque.
 */
import { memo } from "../../../model/memo.js";
import { messages } from "../../../model/problems.js";
import { mapParts, partsOf } from "../../../model/shape.js";
import type { Type } from "../../../model/types.js";
import { perReader, type Reader } from "../../program/reader.js";
import { isClass } from "../../program/syntax.js";
import { real } from "../../program/type-reader.js";
import { objectOf } from "./objects.js";
import { compare, Derived, opaqueOf, type Outline, type Outlined, type Part } from "./parts.js";
import { primitiveOf } from "./primitives.js";

const mostAlternatives = 1000;

export const outlineOf = perReader((reader, part: Part): Outline => {
  if (!(part instanceof Derived)) return read(reader, part) ?? opaqueOf(reader, part);
  const { outline } = part;
  return outline.kind === "union" ? unionOf(reader, outline.alternatives, outline.name) : outline;
});

function read(reader: Reader, type: Type): Outline | undefined {
  const { types, compiler } = reader;
  if (compiler.isErrorType(real(type))) {
    const { text } = opaqueOf(reader, type);
    const name = text === "any" ? undefined : text;
    return { kind: "opaque", text, problem: (where) => messages.unresolved(where, name) };
  }
  if (types.has(type, "Any", "Unknown")) return { kind: "unknown" };
  if (types.has(type, "Null")) return { kind: "null" };
  if (types.has(type, "Void", "Undefined")) return { kind: "undefined" };
  if (types.isNever(type)) return { kind: "union", alternatives: [] };
  if (types.has(type, "Union")) {
    const all = types.alternatives(type);
    if (all.length <= mostAlternatives) return unionOf(reader, all, types.nameOfUnion(type));
    const { text } = opaqueOf(reader, type);
    const limit = `has over ${mostAlternatives} alternatives`;
    return { kind: "opaque", text, problem: (where) => messages.tooLarge(where, text, limit) };
  }
  if (types.isTypeParameter(type)) {
    return { ...opaqueOf(reader, type), parameter: classParameterOf(reader, type)?.index };
  }
  if (types.category(type) !== "other") return primitiveOf(reader, type);
  const outline = objectOf(reader, type);
  return outline?.kind === "union" ? unionOf(reader, outline.alternatives) : outline;
}

/** The class that declares a type parameter, and the parameter's place in its list. */
export function classParameterOf({ ts, compiler }: Reader, type: Type) {
  const symbol = real(type).getSymbol();
  for (const declaration of symbol ? compiler.declarationsOf(symbol) : []) {
    const owner = declaration.parent;
    const all = isClass(ts, owner) ? [...(owner.typeParameters ?? [])] : [];
    const index = all.findIndex((each) => each === declaration);
    if (index >= 0) return { owner, index };
  }
  return undefined;
}

function unionOf(reader: Reader, given: readonly Part[], name?: string): Outline {
  // Brands and `void` can make two alternatives the same.
  const distinct = new Map<unknown, Part>();
  for (const part of given.flatMap((each) => alternativesOf(reader, each))) {
    const outline = outlineOf(reader, part);
    const isLeaf = outline.kind !== "opaque" && !/class|array|tuple|object/.test(outline.kind);
    distinct.set(isLeaf ? headOf(outline) : part, part);
  }
  const booleans = [true, false].map((value) => headOf({ kind: "literal", value }));
  if (booleans.every((each) => distinct.has(each))) {
    for (const each of booleans) distinct.delete(each);
    distinct.set(headOf({ kind: "boolean" }), new Derived({ kind: "boolean" }));
  }
  const alternatives = [...distinct.values()].sort((a, b) => order(reader, a, b));
  return alternatives.length === 1
    ? outlineOf(reader, alternatives[0]!)
    : { kind: "union", name, alternatives };
}

export function alternativesOf(reader: Reader, part: Part): readonly Part[] {
  const outline = outlineOf(reader, part);
  return outline.kind === "union" ? outline.alternatives : [part];
}

/** Tells outlines apart by all that bears on their values, except their parts. */
export function headOf(outline: Outline): string {
  return JSON.stringify(
    mapParts<Outlined, number>(outline, () => 0),
    function (this: { kind?: string }, key, value: unknown) {
      if (key === "class") return (value as { name: string }).name;
      // JSON has no Infinity.
      if (key === "value") return [typeof value, String(value)];
      return key === "doc" || key === "text" || (key === "name" && this.kind) ? undefined : value;
    },
  );
}

const kinds = [
  ...["string", "number", "boolean", "bigint", "literal", "bigint literal", "class", "array"],
  ...["tuple", "object", "unknown", "opaque", "null", "undefined"],
];

/** A checker orders a union by when it first met each type, which varies from build to build. */
function order(reader: Reader, first: Part, second: Part): number {
  const [a, b] = [outlineOf(reader, first), outlineOf(reader, second)];
  if (a.kind === "literal" && b.kind === "literal")
    return compare(typeof b.value, typeof a.value) || compare(a.value, b.value);
  // An object that fits the wider of two types fits the narrower too, so the wider comes first.
  const width = (each: Outline) => (each.kind === "object" ? each.properties.length : 0);
  const label = (each: Outline) => ("name" in each ? each.name : "text" in each && each.text) || "";
  return (
    kinds.indexOf(a.kind) - kinds.indexOf(b.kind) ||
    width(b) - width(a) ||
    compare(signature(reader, first, 5), signature(reader, second, 5)) ||
    compare(label(a), label(b))
  );
}

/** It takes a union's members from the checker, since their order may be what is being worked out. */
function signature(reader: Reader, part: Part, depth: number): string {
  const { types } = reader;
  const within = (parts: readonly Part[]) =>
    depth > 0 ? parts.map((each) => signatureAt(reader, each)(depth - 1)) : [];
  const members =
    part instanceof Derived
      ? part.outline.kind === "union" && part.outline.alternatives
      : types.has(part, "Union") && types.alternatives(part);
  if (members) return within(members).sort().join("|");
  const outline = outlineOf(reader, part);
  return `${headOf(outline)}(${within(partsOf<Outlined>(outline)).join()})`;
}

const signatureAt = perReader((reader, part: Part) =>
  memo((depth: number) => signature(reader, part, depth).slice(0, 2000)),
);
