/**
 * Finds the annotations that a user's own decorator may apply when it runs:
 *
 *     const PrimaryColumn = () => (target, context) => Id(target, context);
 */
import type ts from "typescript";
import { perReader, type Reader } from "../program/reader.js";
import { symbolAt } from "../program/symbols.js";
import { walk } from "../program/syntax.js";
import { appliedBy } from "./decorators.js";

/** Those that the decorator names, or that the functions and constants do that it leads to. */
export function composedBy(reader: Reader, decorator: ts.Decorator): Set<string> {
  const names = new Set<string>();
  const reached = new Set<ts.Node>([decorator]);
  for (const node of reached) {
    const { annotations, declarations } = namedIn(reader, node);
    for (const name of annotations) names.add(name);
    for (const declaration of declarations) reached.add(declaration);
  }
  return names;
}

const namedIn = perReader((reader, root: ts.Node) => {
  const { ts, types, compiler } = reader;
  const [annotations, declarations] = [[] as string[], [] as ts.Node[]];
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
    annotations.push(...applied.flatMap(({ name }) => name ?? []));
    const found = applied.length > 0 ? [] : compiler.declarationsOf(symbol);
    declarations.push(
      ...found.filter((each) => mayHoldCode(each) && !each.getSourceFile().isDeclarationFile),
    );
    return false;
  });
  return { annotations, declarations };
});
