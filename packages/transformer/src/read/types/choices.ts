import type ts from "typescript";
import type { Declared } from "../../model/origin-class.js";
import type { Type } from "../../model/types.js";
import type { Reader } from "../program/reader.js";
import { symbolAt } from "../program/symbols.js";
import { real } from "../program/type-reader.js";

/** The values of an enum or a union of literals, in the order they are written. */
export function choicesOf(
  reader: Reader,
  type: Type,
  node: ts.TypeNode | undefined,
): Pick<Declared, "choices" | "choiceNames"> {
  const { types } = reader;
  const present = types.present(type);
  const isChoice = (each: Type) => types.literal(each) !== undefined;
  if (!present.every(isChoice) || present.every((each) => types.category(each) === "boolean")) {
    return {};
  }
  // One inferred literal is a constant's type, not a choice.
  if (present.length === 1 && !node) return {};

  const values = (sorted: readonly Type[]) => sorted.flatMap((each) => types.literal(each) ?? []);
  if (present.every((each) => types.has(each, "EnumLiteral"))) {
    const choiceNames = present.map((each) => real(each).getSymbol()?.name ?? "");
    return { choices: values(present), choiceNames };
  }
  // The checker orders a union by when it first met each literal, which varies from build to build.
  const written = node ? writtenOrder(reader, node, new Set()) : [];
  const place = (value: unknown) => (written.includes(value) ? written.indexOf(value) : Infinity);
  const choices = values(present).sort(
    (a, b) => place(a) - place(b) || (typeof a === typeof b ? (a < b ? -1 : 1) : 0),
  );
  return { choices };
}

function writtenOrder(reader: Reader, node: ts.Node, seen: Set<ts.Node>): unknown[] {
  const { ts, types, compiler } = reader;
  if (seen.has(node)) return [];
  seen.add(node);
  const within = (child: ts.Node) => writtenOrder(reader, child, seen);

  if (ts.isUnionTypeNode(node)) return [...node.types].flatMap(within);
  if (ts.isParenthesizedTypeNode(node) || ts.isTypeAliasDeclaration(node)) return within(node.type);
  if (ts.isLiteralTypeNode(node)) return [types.literal(types.at(node))];
  if (ts.isIndexedAccessTypeNode(node)) {
    return (types.tuple(types.at(node.objectType)) ?? []).map((each) => types.literal(each));
  }
  const symbol = ts.isTypeReferenceNode(node) ? symbolAt(reader, node.typeName) : undefined;
  return symbol ? compiler.declarationsOf(symbol).flatMap(within) : [];
}
