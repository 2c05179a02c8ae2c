/**
 * Finds the annotations that a user's own decorator may apply when it runs:
 *
 *     const PrimaryColumn = () => (target, context) => Id(target, context);
 */
import type ts from "typescript";
import { reachable } from "../../model/graph.js";
import { perReader, type Reader } from "../program/reader.js";
import { symbolAt } from "../program/symbols.js";
import { calleeOf, walk } from "../program/syntax.js";
import { appliedBy, type Applied } from "./decorators.js";

/** Those that the decorator names, or that the functions and constants do that it leads to. */
export const composedBy = perReader((reader, decorator: ts.Node): Applied[] => {
  const reached = reachable<ts.Node>([decorator], (node) => namedIn(reader, node).declarations);
  return [...reached].flatMap((node) => namedIn(reader, node).annotations);
});

/** Whether a decorator is the user's own, and may apply an annotation that asks for types. */
export function mayAskForTypes(reader: Reader, decorator: ts.Decorator): boolean {
  const callee = calleeOf(reader.ts, decorator);
  const known = answersIn(reader, decorator.getSourceFile());
  const name = callee.getText();
  if (!known.has(name)) {
    const symbol = symbolAt(reader, callee);
    const declarations = symbol ? reader.compiler.declarationsOf(symbol) : [];
    const own = declarations.filter((each) => !each.getSourceFile().isDeclarationFile);
    known.set(
      name,
      own.some((each) => composedBy(reader, each).some(({ rules }) => rules.withTypes)),
    );
  }
  return known.get(name)!;
}

/** By name, since a file uses few decorators many times, and each question may be a round trip. */
const answersIn = perReader((_, _file: ts.SourceFile) => new Map<string, boolean>());

const namedIn = perReader((reader, root: ts.Node) => {
  const { ts, types, compiler } = reader;
  const [annotations, declarations] = [[] as Applied[], [] as ts.Node[]];
  const mayHoldCode = (node: ts.Node) =>
    ts.isFunctionDeclaration(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isMethodDeclaration(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isExportAssignment(node);

  walk(root, (node) => {
    const symbol = ts.isIdentifier(node) ? symbolAt(reader, node) : undefined;
    if (!symbol) return !ts.isTypeNode(node);
    const applied = appliedBy(reader, types.ofSymbol(symbol));
    annotations.push(...applied);
    const found = applied.length > 0 ? [] : compiler.declarationsOf(symbol);
    declarations.push(
      ...found.filter((each) => mayHoldCode(each) && !each.getSourceFile().isDeclarationFile),
    );
    return false;
  });
  return { annotations, declarations };
});
