/** Compares the `@Json` class that a parameter is declared with to what Nest learns of it. */
import type ts from "typescript";
import type { Type } from "../../model/types.js";
import { isJson } from "../markers/is-json.js";
import { perReader, type Reader } from "../program/reader.js";
import { resolveAlias } from "../program/symbols.js";
import * as syntax from "../program/syntax.js";
import { real } from "../program/type-reader.js";
import { passesTypeExport } from "../types/imports/module-graph.js";

/** Enough for `{ pages: Order[][] }`. Generated types, such as an ORM's, go on without end. */
const deepest = 3;

/** The name of a `@Json` class that the type is, holds or is mapped from. */
export const jsonClassIn = perReader((reader, root: Type): string | undefined => {
  const seen = new Set<Type>();
  let level: readonly Type[] = [root];
  for (let depth = 0; depth <= deepest; depth++) {
    const types = level
      .flatMap((each) => reader.types.present(each))
      .flatMap((each) => reader.types.intersected(each))
      .filter((each) => !seen.has(each) && seen.add(each));
    const found = types.flatMap((each) => classesBehind(reader, each));
    const json = found.find((each) => isJson(reader, each));
    if (json) return syntax.classNameOf(reader.ts, json);
    level = types.flatMap((each) => typesInside(reader, each));
  }
  return undefined;
});

/** A class's own declaration or, for `Partial<Order>` and its like, the classes of its members. */
function classesBehind(reader: Reader, type: Type): syntax.ClassNode[] {
  const { ts, types, compiler } = reader;
  const instance = types.isTypeParameter(type) ? types.token(type)?.instance : type;
  const symbol = instance && real(instance).getSymbol();
  const nodes = isRecord(reader, type)
    ? types.properties(type).flatMap((each) => compiler.declarationsOf(each).map((it) => it.parent))
    : [...(symbol ? compiler.declarationsOf(symbol) : [])];
  return nodes.filter((each) => syntax.isClass(ts, each));
}

function typesInside(reader: Reader, type: Type): readonly Type[] {
  const { types } = reader;
  if (!types.has(type, "Object")) return [];
  const indexed = types.indexes(type).map(({ value }) => value);
  return isRecord(reader, type) ? [...indexed, ...types.values(type)] : indexed;
}

/** An interface, an object literal's type or a mapped type: an object type with no class behind it. */
function isRecord({ ts, types }: Reader, type: Type): boolean {
  const symbol = types.has(type, "Object") ? real(type).getSymbol() : undefined;
  return !!symbol && !(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Variable));
}

/**
 * What keeps the class out of the parameter's `design:paramtypes`, which is all that Nest reads:
 * the way that it is imported, or the type around it. Undefined where Nest gets the class.
 */
export function erasureOf(
  reader: Reader,
  parameter: ts.ParameterDeclaration,
): "import" | "type" | undefined {
  const { ts, types, compiler } = reader;
  const written = parameter.type && soleType(reader, parameter.type);
  if (!written || !ts.isTypeReferenceNode(written)) return "type";
  const names: ts.EntityName[] = [written.typeName];
  for (const name of names) if (ts.isQualifiedName(name)) names.push(name.left);
  const symbols = names.map((name) => compiler.checker.getSymbolAtLocation(name));
  const named = symbols[0] && resolveAlias(reader, symbols[0]);
  const isValue = named && named.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Variable);
  if (!isValue || types.isBuiltIn(named)) return "type";
  return symbols.some((each) => passesTypeExport(reader, each)) ? "import" : undefined;
}

/** Without `strictNullChecks`, the compiler records `Order | null` as `Order`. */
function soleType(reader: Reader, node: ts.TypeNode): ts.TypeNode | undefined {
  const { ts, compiler } = reader;
  if (ts.isParenthesizedTypeNode(node)) return soleType(reader, node.type);
  if (!ts.isUnionTypeNode(node)) return node;
  const isDropped = (each: ts.Node) =>
    !compiler.options.strictNullChecks && /^(null|undefined)$/.test(each.getText());
  const [only, other] = [...node.types].filter((each) => !isDropped(each));
  return only && !other ? soleType(reader, only) : undefined;
}
