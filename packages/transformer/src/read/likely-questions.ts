/** What a pass is about to ask the checker, so that a remote checker can be asked for it in bulk. */
import type ts from "typescript";
import { candidatesIn } from "./first-pass.js";
import type { Reader } from "./program/reader.js";
import * as syntax from "./program/syntax.js";

export interface LikelyQuestions<Node = ts.Node> {
  /** The nodes whose types are wanted. */
  readonly typed: Node[];
  /** The names in members' written types. */
  readonly names: Node[];
  /** The values that generated code may need by those names, and where they are looked up. */
  readonly lookups: [name: string, location: Node][];
  /** The module specifiers of the files that have such names. */
  readonly specifiers: Node[];
}

export function likelyQuestions(
  reader: Reader,
  files: readonly ts.SourceFile[],
  pass: "marks" | "members",
): LikelyQuestions {
  const { ts } = reader;
  const likely: LikelyQuestions = { typed: [], names: [], lookups: [], specifiers: [] };
  for (const file of files) {
    const namesBefore = likely.names.length;
    for (const owner of candidatesIn(reader, file)) {
      const base = syntax.extendsOf(ts, owner)?.expression;
      if (base) likely.typed.push(base);
      for (const node of pass === "marks" ? [owner] : syntax.decoratables(owner)) {
        const decorators = syntax.decoratorsOf(ts, node);
        for (const decorator of decorators) likely.typed.push(syntax.calleeOf(ts, decorator));
        if (node !== owner && decorators.length > 0) addMember(reader, likely, node, owner);
      }
    }
    if (likely.names.length === namesBefore) continue;
    for (const statement of file.statements)
      if (ts.isImportDeclaration(statement)) likely.specifiers.push(statement.moduleSpecifier);
  }
  return likely;
}

function addMember({ ts }: Reader, likely: LikelyQuestions, member: ts.Node, owner: ts.Node): void {
  const { type } = member as { type?: ts.Node };
  likely.typed.push((ts.isMethodDeclaration(member) && type) || member);
  likely.typed.push(...syntax.parametersOf(member));

  function visit(node: ts.Node): boolean {
    if (ts.isLiteralTypeNode(node)) likely.typed.push(node);
    if (ts.isArrayTypeNode(node)) likely.lookups.push(["Array", owner]);
    if (ts.isTypeReferenceNode(node) && ts.isIdentifier(node.typeName)) {
      const { text } = node.typeName;
      likely.names.push(node.typeName);
      likely.lookups.push([text, owner], [text, owner.getSourceFile()]);
    }
    return true;
  }
  if (type && visit(type)) syntax.walk(type, visit);
}
