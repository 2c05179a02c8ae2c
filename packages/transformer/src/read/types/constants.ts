import type ts from "typescript";
import { isTimeless } from "../annotations/timeless.js";
import type { Reader } from "../program/reader.js";
import { dottedName, stringOf } from "../program/syntax.js";

/**
 * An initialiser's value as JavaScript that names nothing, where it is a constant: a literal, an enum
 * member, a `const` of a literal type, or an array or object of those.
 */
export function constantOf(reader: Reader, node: ts.Node | undefined): string | undefined {
  const { ts, types } = reader;
  if (!node) return undefined;
  const { TrueKeyword, FalseKeyword, NullKeyword, NumericLiteral, BigIntLiteral } = ts.SyntaxKind;
  const text = stringOf(ts, node);
  if (text !== undefined) return JSON.stringify(text);
  if ([TrueKeyword, FalseKeyword, NullKeyword, NumericLiteral, BigIntLiteral].includes(node.kind))
    return node.getText().replaceAll("_", "");
  if (
    ts.isParenthesizedExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node)
  )
    return constantOf(reader, node.expression);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    const operand = constantOf(reader, node.operand);
    return operand && /^[\d.]/.test(operand) ? `-${operand}` : undefined;
  }

  const joined = (items: (string | undefined)[]) =>
    items.includes(undefined) ? undefined : items.join(", ");
  if (ts.isArrayLiteralExpression(node)) {
    const items = joined([...node.elements].map((each) => constantOf(reader, each)));
    return items === undefined ? undefined : `[${items}]`;
  }
  if (ts.isObjectLiteralExpression(node)) {
    const entries = joined([...node.properties].map((each) => entryOf(reader, each)));
    return entries === undefined ? undefined : `{${entries}}`;
  }
  const value = dottedName(ts, node) && isTimeless(reader, node) && types.at(node);
  const literal = value ? types.literal(value) : undefined;
  return typeof literal === "string" ? JSON.stringify(literal) : literal?.toString();
}

function entryOf(reader: Reader, node: ts.ObjectLiteralElementLike): string | undefined {
  const { ts } = reader;
  if (!ts.isPropertyAssignment(node) || ts.isComputedPropertyName(node.name)) return undefined;
  const value = node.name.text === "__proto__" ? undefined : constantOf(reader, node.initializer);
  return value && `${JSON.stringify(node.name.text)}: ${value}`;
}
