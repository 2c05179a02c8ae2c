/** Recognises the expressions that give the same value, with no effect, whenever they are evaluated. */
import type ts from "typescript";
import type { Syntax } from "../program/compiler.js";
import type { Reader } from "../program/reader.js";
import { symbolAt } from "../program/symbols.js";
import { dottedName, hasModifier, hasOwnThis, isName, stringOf, walk } from "../program/syntax.js";

export function isTimeless(reader: Reader, node: ts.Node): boolean {
  const { ts } = reader;
  const again = (child: ts.Node) => isTimeless(reader, child);
  const literals = [
    ts.SyntaxKind.TrueKeyword,
    ts.SyntaxKind.FalseKeyword,
    ts.SyntaxKind.NullKeyword,
    ts.SyntaxKind.NumericLiteral,
    ts.SyntaxKind.BigIntLiteral,
    ts.SyntaxKind.RegularExpressionLiteral,
  ];
  if (literals.includes(node.kind) || stringOf(ts, node) !== undefined) return true;
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return !boundWordIn(ts, node);
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  if (ts.isArrayLiteralExpression(node)) return [...node.elements].every(again);
  if (
    ts.isParenthesizedExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node)
  ) {
    return again(node.expression);
  }
  if (ts.isObjectLiteralExpression(node)) {
    return [...node.properties].every(
      (each) =>
        ts.isPropertyAssignment(each) &&
        !ts.isComputedPropertyName(each.name) &&
        again(each.initializer),
    );
  }
  return !!dottedName(ts, node) && isConstant(reader, node);
}

/** A `const`, class, function or enum member, also through imports and namespaces. */
function isConstant(reader: Reader, node: ts.Node): boolean {
  const { ts, compiler } = reader;
  if (ts.isIdentifier(node) && node.text === "undefined") return true;
  const symbol = symbolAt(reader, node);
  const { Class, Function, Enum, EnumMember, ValueModule } = ts.SymbolFlags;
  if (!symbol) return false;
  if (symbol.flags & (Class | Function | Enum | EnumMember | ValueModule)) return true;
  return compiler.declarationsOf(symbol).some((declaration) => {
    if (compiler.isLibrary(declaration.getSourceFile())) {
      return ts.isVariableDeclaration(declaration) || /^Symbol\./.test(node.getText());
    }
    return ts.isVariableDeclaration(declaration) && /^const\b/.test(declaration.parent.getText());
  });
}

/** The first `this`, `super`, `await`, `yield` or `arguments` that would mean another thing elsewhere. */
export function boundWordIn(ts: Syntax, root: ts.Node): ts.Node | undefined {
  const { ThisKeyword, SuperKeyword, AwaitExpression, YieldExpression, AsyncKeyword } =
    ts.SyntaxKind;
  let found: ts.Node | undefined;
  if (hasOwnThis(ts, root)) return undefined;
  const isInAsyncArrow = (node: ts.Node): boolean =>
    (ts.isArrowFunction(node) && hasModifier(node, AsyncKeyword)) ||
    (node !== root && isInAsyncArrow(node.parent));
  walk(root, (node) => {
    const isBound =
      [ThisKeyword, SuperKeyword, YieldExpression].includes(node.kind) ||
      (node.kind === AwaitExpression && !isInAsyncArrow(node)) ||
      (ts.isIdentifier(node) && node.text === "arguments" && !isName(ts, node));
    if (isBound) found ??= node;
    return !hasOwnThis(ts, node);
  });
  return found;
}
