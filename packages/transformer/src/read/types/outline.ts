/** Takes a type apart by one level, in the same way and order on every compiler. */
import type ts from "typescript";
import type { Shape } from "../../model/shape.js";
import type { Token, Type } from "../../model/types.js";
import { perReader, type Reader } from "../program/reader.js";
import { opaque, real } from "../program/type-reader.js";

type Leaf = Exclude<Shape, { parts: unknown }>;
type Branch = Exclude<Shape, Leaf | { kind: "class" }>;
type WithTypes<Each> = Each extends unknown
  ? Omit<Each, "parts"> & { readonly parts: readonly Type[] }
  : never;

/** A shape whose parts are still types. */
export type Outline =
  | Leaf
  | WithTypes<Branch>
  | { readonly kind: "class"; readonly token: Token; readonly parts: readonly Type[] }
  | { readonly kind: "too wide"; readonly limit: string };

const [mostProperties, mostAlternatives] = [200, 1000];
const tooWide: Outline = { kind: "too wide", limit: `has over ${mostProperties} properties` };

export const outlineOf = perReader((reader, type: Type): Outline => {
  const { types } = reader;
  const category = types.category(type);
  if (types.has(type, "Union") && !types.has(type, "Boolean")) return unionOf(reader, type);
  if (category === "any") return { kind: "unknown" };
  if (category === "never") return { kind: "union", parts: [] };
  if (category === "void") return { kind: "undefined" };
  if (category === "null") return { kind: "null" };
  if (category !== "other") return literalOf(reader, type) ?? { kind: category };
  if (types.has(type, "NonPrimitive"))
    return { kind: "object", keys: [], parts: [types.any], hasRest: true };
  const isData = types.has(type, "Object", "Intersection");
  return (isData ? objectOf(reader, type) : undefined) ?? opaqueOf(reader, type);
});

export function opaqueOf({ types }: Reader, type: Type): Extract<Shape, { kind: "opaque" }> {
  const text = types.text(type);
  return { kind: "opaque", text: text.length > 120 ? `${text.slice(0, 117)}...` : text };
}

function partsOf({ types, compiler }: Reader, type: Type): readonly Type[] {
  return types.has(type, "Intersection") ? compiler.partsOf(real(type)).map(opaque) : [type];
}

function literalOf(reader: Reader, type: Type): Leaf | undefined {
  const { types } = reader;
  for (const part of partsOf(reader, type)) {
    const value = types.literal(part);
    if (value !== undefined) return { kind: "literal", value };
    if (types.has(part, "BigIntLiteral"))
      return { kind: "bigint literal", digits: types.text(part).slice(0, -1) };
  }
  return undefined;
}

/** Undefined for what is not data. */
function objectOf(reader: Reader, type: Type): Outline | undefined {
  const { ts, types, compiler } = reader;
  const argumentsOf = (each: Type) =>
    compiler.checker.getTypeArguments(real(each) as ts.TypeReference).map(opaque);
  const parts = partsOf(reader, type);
  if (parts.some((part) => !types.has(part, "Object", "NonPrimitive"))) return undefined;

  // In an intersection with a class, the rest is a brand.
  for (const part of parts) {
    if (compiler.checker.isTupleType(real(part)))
      return tupleOf(compiler.tupleFlags(real(part)), argumentsOf(part));
    const token = types.token(part);
    if (token?.id === "any") return { kind: "unknown" };
    if (!token) continue;
    const declarations = compiler.declarationsOf(token.id as ts.Symbol);
    const isBuiltIn = declarations.some((each) => compiler.isLibrary(each.getSourceFile()));
    if (isBuiltIn && token.name === "Array")
      return { kind: "array", parts: [types.item(part) ?? types.any] };
    if (isBuiltIn && types.properties(part).length > mostProperties) return tooWide;
    const count = Math.max(
      0,
      ...declarations.map((each) => (each as ts.ClassDeclaration).typeParameters?.length ?? 0),
    );
    // A class inside a generic function has that function's type parameters before its own.
    return { kind: "class", token, parts: count > 0 ? argumentsOf(part).slice(-count) : [] };
  }
  const isFunction = real(type).getSymbol()?.name === "Function";
  if (isFunction || types.signatures(type).length + types.constructors(type).length > 0)
    return undefined;

  const all = types
    .properties(type)
    .filter(({ name }) => !name.startsWith("__@") && !name.startsWith("__#"));
  if (all.length > mostProperties) return tooWide;
  const placeOf = (symbol: ts.Symbol) => {
    const [declaration] = compiler.declarationsOf(symbol);
    const isWritten = declaration && !ts.isMappedTypeNode(declaration);
    return isWritten
      ? `${declaration.getSourceFile().fileName} ${String(declaration.end).padStart(9)}`
      : "~";
  };
  const properties = all.toSorted(
    (a, b) => compare(placeOf(a), placeOf(b)) || compare(a.name, b.name),
  );
  const rest = types.valueAt(type, undefined) ?? types.item(type);
  return {
    kind: "object",
    keys: properties.map((each) => ({ name: each.name, optional: types.isOptional(each) })),
    parts: [...properties.map((each) => types.ofSymbol(each)), ...(rest ? [rest] : [])],
    hasRest: !!rest,
  };
}

function tupleOf(flags: readonly number[], items: readonly Type[]): Outline | undefined {
  const [required, optional] = [1, 2];
  const rest = flags.findIndex((flag) => flag !== required && flag !== optional);
  if (rest >= 0 && rest < flags.length - 1) return undefined;
  const count = flags.filter((flag) => flag === required).length;
  return {
    kind: "tuple",
    parts: items.slice(0, flags.length),
    required: count,
    hasRest: rest >= 0,
  };
}

function unionOf(reader: Reader, type: Type): Outline {
  const { types, compiler } = reader;
  const all = types.alternatives(type);
  if (all.length > mostAlternatives)
    return { kind: "too wide", limit: `has over ${mostAlternatives} alternatives` };
  const isBoolean = (each: Type) => types.category(each) === "boolean";
  const parts =
    all.filter(isBoolean).length > 1
      ? [...all.filter((each) => !isBoolean(each)), opaque(compiler.checker.getBooleanType())]
      : all;
  // Brands and `void` can make two alternatives the same.
  const distinct = new Map<unknown, Type>();
  for (const part of parts) {
    const outline = outlineOf(reader, part);
    distinct.set(
      "parts" in outline || outline.kind === "too wide" ? part : JSON.stringify(outline),
      part,
    );
  }
  const sorted = [...distinct.values()].sort((a, b) => order(reader, a, b));
  return sorted.length === 1 ? outlineOf(reader, sorted[0]!) : { kind: "union", parts: sorted };
}

const kinds = [
  "string",
  "number",
  "boolean",
  "bigint",
  "literal",
  "bigint literal",
  "class",
  "array",
  "tuple",
  "object",
  "union",
  "opaque",
  "too wide",
  "null",
  "undefined",
];

/** A checker orders a union by when it first met each type, which varies from build to build. */
function order(reader: Reader, first: Type, second: Type): number {
  const [a, b] = [outlineOf(reader, first), outlineOf(reader, second)];
  if (a.kind === "literal" && b.kind === "literal")
    return compare(typeof b.value, typeof a.value) || compare(a.value, b.value);
  // An object that fits the wider of two types fits the narrower too, so the wider comes first.
  const width = (each: Outline) => (each.kind === "object" ? each.keys.length : 0);
  return (
    kinds.indexOf(a.kind) - kinds.indexOf(b.kind) ||
    width(b) - width(a) ||
    compare(signature(reader, first, 3), signature(reader, second, 3))
  );
}

/** It stops at a union, whose order may be the very thing that is being worked out. */
function signature(reader: Reader, type: Type, depth: number): string {
  const { types } = reader;
  if (types.has(type, "Union")) {
    const all = types.alternatives(type);
    return depth > 0
      ? all
          .map((each) => signature(reader, each, depth - 1))
          .sort()
          .join("|")
      : "";
  }
  const outline = outlineOf(reader, type);
  if (!("parts" in outline)) return JSON.stringify(outline);
  const head =
    outline.kind === "class" ? outline.token.name : JSON.stringify({ ...outline, parts: 0 });
  const parts = depth > 0 ? outline.parts.map((part) => signature(reader, part, depth - 1)) : [];
  return `${head}(${parts.join()})`;
}

function compare<T>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
