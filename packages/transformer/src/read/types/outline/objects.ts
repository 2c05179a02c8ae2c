/** Outlines arrays, tuples, classes and other objects, and their intersections. */
import type ts from "typescript";
import { messages } from "../../../model/problems.js";
import type { Token, Type } from "../../../model/types.js";
import { docOf } from "../../program/docs.js";
import { isInjected } from "../../program/injected.js";
import type { Reader } from "../../program/reader.js";
import { hasModifier } from "../../program/syntax.js";
import { itemFlags, opaque, real } from "../../program/type-reader.js";
import { compare, Derived, opaqueOf, type Outline, type Part } from "./parts.js";

const mostProperties = 200;

const derived = (...all: Outline[]) => all.map((outline) => new Derived(outline));
const unknown = new Derived({ kind: "unknown" });
const anyObject = derived(
  { kind: "array", item: unknown },
  { kind: "object", properties: [], rest: unknown },
);
const anyPrimitive = derived(
  ...(["string", "number", "boolean", "bigint"] as const).map((kind) => ({ kind })),
);
/** What `{}` and `Object` admit. */
const anythingPresent: Outline = { kind: "union", alternatives: [...anyPrimitive, ...anyObject] };

/** Undefined for a type that no form describes. */
export function objectOf(reader: Reader, type: Type): Outline | undefined {
  const { types, compiler } = reader;
  const all = types.intersected(type);
  if (!all.every((each) => types.has(each, "Object", "NonPrimitive") && !types.isOpenMapped(each)))
    return undefined;
  const parts = all.filter(
    (each) => !types.has(each, "NonPrimitive") && !(all.length > 1 && isBrand(reader, each)),
  );
  if (parts.length === 0 && all.some((each) => types.has(each, "NonPrimitive")))
    return { kind: "union", alternatives: anyObject };

  if (parts.length > 1 && isSwallowed(reader, type, parts)) return undefined;

  const nominal = parts.filter((each) => types.token(each));
  const [first] = nominal;
  if (!first) return structureOf(reader, type, parts);
  // Of a class and its own bases, only the class counts.
  const derives = (each: Type, base: Type) =>
    types.token(each)!.lineage.indexOf(types.token(base)!.id) > 0 && types.fits(each, base);
  const narrowest = nominal.find((each) => nominal.every((it) => it === each || derives(each, it)));
  if (!narrowest) return undefined;
  const outline = compiler.checker.isTupleType(real(narrowest))
    ? tupleOf(reader, narrowest)
    : instanceOf(reader, narrowest, types.token(narrowest)!);

  const others = parts.filter((each) => !nominal.includes(each));
  if (others.length === 0) return outline;
  if (outline?.kind !== "class" || others.some((each) => types.indexes(each).length > 0))
    return undefined;
  const names = new Set(others.flatMap((each) => types.properties(each).map(({ name }) => name)));
  const added = types.properties(type).filter(({ name }) => names.has(name));
  const properties = types.isCallable(type) ? undefined : propertiesOf(reader, added);
  return properties && { ...outline, also: new Derived({ kind: "object", properties }) };
}

/**
 * The checker reads `{ a: any } & { a: 1 }` as `{ a: any }`, and still holds values to the 1. So it does
 * with `{ a: undefined } & { a?: 1 }` under `exactOptionalPropertyTypes`.
 */
function isSwallowed({ types }: Reader, whole: Type, parts: readonly Type[]): boolean {
  const differs = (read: (type: Type) => Type | undefined) => {
    const merged = read(whole);
    const all = merged && types.has(merged, "Any") ? parts.flatMap((each) => read(each) ?? []) : [];
    return all.some((each) => !types.has(each, "Any", "Unknown"));
  };
  const holds = (type: Type | undefined, test: (each: Type) => boolean) =>
    !!type && types.alternatives(type).some(test);
  const isNeverThere = (symbol: ts.Symbol) =>
    !types.isOptional(symbol) &&
    holds(types.ofSymbol(symbol), (each) => types.has(each, "Undefined")) &&
    parts.some((part) => holds(types.property(part, symbol.name), (each) => types.isMissing(each)));
  const underKey = (key: Type) => (type: Type) =>
    types.indexes(type).find((each) => each.key === key)?.value;
  return (
    types.properties(whole).some(({ name }) => differs((type) => types.property(type, name))) ||
    types.properties(whole).some(isNeverThere) ||
    types.indexes(whole).some(({ key }) => differs(underKey(key)))
  );
}

function instanceOf(reader: Reader, type: Type, token: Token): Outline | undefined {
  const { types, compiler } = reader;
  if (token.id === "any") return anythingPresent;
  const declarations = compiler.declarationsOf(token.id as ts.Symbol);
  if (types.isBuiltIn(token.id as ts.Symbol)) {
    if (token.name === "Array") return { kind: "array", item: types.item(type) ?? types.any };
    // The checker lets a primitive stand for its wrapper, and that is what `String` is written for.
    const kind = token.name.toLowerCase();
    if (kind === "string" || kind === "number" || kind === "boolean" || kind === "bigint")
      return { kind };
  }
  const count = Math.max(
    0,
    ...declarations.map((each) => (each as ts.ClassDeclaration).typeParameters?.length ?? 0),
  );
  // A class inside a generic function has that function's type parameters first, and `this` is last.
  const given =
    count > 0 ? types.argumentsOf(type).slice(0, compiler.parameterCountOf(real(type))) : [];
  return { kind: "class", class: token, arguments: given.slice(-count) };
}

function tupleOf(reader: Reader, type: Type): Outline | undefined {
  const flags = reader.compiler.tupleFlags(real(type));
  const all = reader.types.argumentsOf(type);
  const fixed = flags.filter((flag) => flag === itemFlags.required || flag === itemFlags.optional);
  const hasRest = fixed.length === flags.length - 1 && flags.at(-1) === itemFlags.rest;
  if (fixed.length < flags.length && !hasRest) return undefined;
  return {
    kind: "tuple",
    items: fixed.map((flag, at) =>
      flag === itemFlags.optional ? whenPresent(reader, all[at]!) : all[at]!,
    ),
    required: fixed.filter((flag) => flag === itemFlags.required).length,
    rest: hasRest ? all[fixed.length] : undefined,
  };
}

function structureOf(reader: Reader, type: Type, parts: readonly Type[]): Outline | undefined {
  const { types, compiler } = reader;
  if (types.isCallable(type)) return undefined;
  const names = new Set(parts.flatMap((each) => types.properties(each).map(({ name }) => name)));
  const all = types.properties(type).filter(({ name }) => names.has(name));
  if (all.length > mostProperties) {
    const { text } = opaqueOf(reader, type);
    const limit = `has over ${mostProperties} properties`;
    return { kind: "opaque", text, problem: (where) => messages.tooLarge(where, text, limit) };
  }
  const properties = propertiesOf(reader, all);
  const index = indexOf(reader, type, all);
  if (!properties || !index) return undefined;
  if (properties.length === 0 && !index.rest) {
    const isEmpty = types.fits(opaque(compiler.checker.getNumberType()), type);
    if (isEmpty) return anythingPresent;
  }
  return { kind: "object", name: types.nameOfObject(type), properties, ...index };
}

/** In the order they are declared. Undefined if one is private, or a symbol that a value needs. */
function propertiesOf(reader: Reader, symbols: readonly ts.Symbol[]) {
  const { ts, types, compiler } = reader;
  const isClosed = (symbol: ts.Symbol) =>
    compiler
      .declarationsOf(symbol)
      .some(
        (each) =>
          hasModifier(each, ts.SyntaxKind.PrivateKeyword) ||
          hasModifier(each, ts.SyntaxKind.ProtectedKeyword),
      );
  const kept = symbols.filter((each) => !isSymbolBrand(reader, each) && !isInjected(reader, each));
  if (kept.some((each) => /^__[@#]/.test(each.escapedName as string) || isClosed(each)))
    return undefined;

  const placeOf = (symbol: ts.Symbol) => {
    const [declaration] = compiler.declarationsOf(symbol);
    const isWritten = declaration && !ts.isMappedTypeNode(declaration);
    return isWritten
      ? `${declaration.getSourceFile().fileName} ${String(declaration.end).padStart(9)}`
      : "~";
  };
  return kept
    .sort((a, b) => compare(placeOf(a), placeOf(b)) || compare(a.name, b.name))
    .map((symbol) => {
      const [optional, type] = [types.isOptional(symbol), types.ofSymbol(symbol)];
      const doc = docOf(reader, ...compiler.declarationsOf(symbol));
      return {
        name: symbol.name,
        optional,
        doc,
        shape: optional ? whenPresent(reader, type) : type,
      };
    });
}

/** A shape has one `rest`, so all index signatures must agree, and the properties must fit them. */
function indexOf(
  reader: Reader,
  type: Type,
  properties: readonly ts.Symbol[],
): { rest?: Part; keys?: Part } | undefined {
  const { types } = reader;
  const all = types.indexes(type);
  const indexes = all.filter(({ key }) => types.category(key) !== "other");
  const [first] = indexes;
  if (!first) return all.length === 0 ? {} : undefined;
  if (indexes.some(({ value }) => value !== first.value)) return undefined;

  // The checker holds an interface to its own signatures, but not one part of an intersection to another's.
  const fits = (symbol: ts.Symbol) =>
    types
      .alternatives(types.ofSymbol(symbol))
      .every((each) => types.isMissing(each) || isWithin(reader, each, first.value));
  if (types.has(type, "Intersection") && !types.has(first.value, "Any", "Unknown")) {
    const covers = ({ name }: ts.Symbol) => indexes.some(({ key }) => types.mayBeKey(name, key));
    if (!properties.filter(covers).every(fits)) return undefined;
  }
  const isAnyString = ({ key }: (typeof indexes)[number]) =>
    types.intersected(key).every((each) => types.has(each, "String", "Object"));
  const alternatives = indexes.map(({ key }) => key);
  const keys = indexes.some(isAnyString) ? undefined : new Derived({ kind: "union", alternatives });
  return { rest: first.value, keys };
}

/** The checker alone lets `number` fit an enum, and a branded string fit `object`. */
function isWithin({ types }: Reader, inner: Type, outer: Type): boolean {
  const category = types.category(inner);
  const isAlike = (each: Type) =>
    types.category(each) === category && (each === inner || !types.has(each, "EnumLike"));
  return (
    category !== "any" &&
    types.alternatives(outer).some((each) => isAlike(each) && types.fits(inner, each))
  );
}

/** Under `exactOptionalPropertyTypes`, `a?: string` may be absent and may not be `undefined`. */
function whenPresent({ types }: Reader, type: Type): Part {
  const all = types.alternatives(type);
  const alternatives = all.filter((each) => !types.isMissing(each));
  if (alternatives.length === all.length) return type;
  return alternatives.length === 1
    ? alternatives[0]!
    : new Derived({ kind: "union", name: types.nameOfUnion(type), alternatives });
}

/** A part of an intersection that only tells types apart: `{ [brand]: "Id" }`, `{ __brand: "Id" }`. */
function isBrand(reader: Reader, part: Type): boolean {
  const { types } = reader;
  return (
    !types.isCallable(part) &&
    !types.token(part) &&
    types.indexes(part).length === 0 &&
    types
      .properties(part)
      .every((each) => isSymbolBrand(reader, each) || /^__\w*brand\w*$/i.test(each.name))
  );
}

/** A property under a symbol is a brand, unless it is a method or the language's own. */
function isSymbolBrand({ types }: Reader, symbol: ts.Symbol): boolean {
  const key = /^__@([^@]*)/.exec(symbol.escapedName as string)?.[1];
  if (key === undefined) return false;
  const isWellKnown = typeof Reflect.get(Symbol, key) === "symbol";
  return !isWellKnown && !types.isCallable(types.ofSymbol(symbol));
}
