/** Parses generated code into nodes that the compiler can print, with the user's own nodes in it. */
import type ts from "typescript";
import { coverageHint, hint, isSpan, textOf, type Code, type Span } from "../model/source.js";
import { containsAny } from "../read/program/syntax.js";
import { mutable, type TypeScript } from "./internals.js";

export interface Generator {
  readonly ts: TypeScript;
  readonly context: ts.TransformationContext;
  /** The user's expression at a span. */
  readonly expressionAt: (span: Span) => ts.Node;
  /** Set where closed code needs no lowering. It is then passed on as text, which is faster. */
  readonly printsClosedText?: boolean;
}

export function statementsFrom(generator: Generator, code: Code): readonly ts.Statement[] {
  const { ts, context, expressionAt } = generator;
  const holes = new Map<number, ts.Node>();
  const hinted = new Set<number>();
  let text = "";
  for (const part of code) {
    if (part === hint) hinted.add(text.trimEnd().length);
    else if (isSpan(part)) holes.set((text += "$").length, expressionAt(part));
    else if (typeof part === "string" || !generator.printsClosedText) text += textOf(part);
    else holes.set((text += "$").length, verbatim(generator, part.closed));
  }
  const ends = [...holes.keys(), ...hinted].sort((a, b) => a - b);

  // With a position, the printer would copy text and comments from that place in the user's file.
  const detach = (range: ts.TextRange) => void ts.setTextRange(range, { pos: -1, end: -1 });
  const detachList = (list: ts.NodeArray<ts.Node>) => (detach(list), list.forEach(detachAll));
  function detachAll(node: ts.Node): void {
    detach(node);
    mutable(node).flags |= ts.NodeFlags.Synthesized;
    ts.forEachChild(node, detachAll, detachList);
  }
  function fill(node: ts.Node): ts.Node {
    const hole = ts.isIdentifier(node) && holes.get(node.end);
    if (hole) return hole;
    if (!containsAny(node, ends)) return (detachAll(node), node);
    const isHinted = hinted.delete(node.pos);
    detach(node);
    mutable(node).flags |= ts.NodeFlags.Synthesized;
    if (isHinted)
      ts.addSyntheticLeadingComment(node, ts.SyntaxKind.MultiLineCommentTrivia, coverageHint);
    // The visitor passes over tokens, such as the `=>` of an arrow function.
    const detachToken = (child: ts.Node) =>
      void (ts.isToken(child) && !ts.isIdentifier(child) && detach(child));
    ts.forEachChild(node, detachToken, detach);
    return ts.visitEachChild(node, fill, context);
  }
  const parsed = ts.createSourceFile("generated.ts", text, {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  });
  return parsed.statements.map((statement) => fill(statement) as ts.Statement);
}

/** The printer writes an identifier's text as it is, so the indentation is done here. */
function verbatim({ ts, context }: Generator, text: string): ts.Node {
  const isCrlf = context.getCompilerOptions().newLine === ts.NewLineKind.CarriageReturnLineFeed;
  const lineStart = (isCrlf ? "\r\n" : "\n") + " ".repeat(8);
  return context.factory.createIdentifier(text.replace(/\n( *)/g, `${lineStart}$1$1`));
}

export function expressionFrom(generator: Generator, code: Code): ts.Expression {
  const [statement] = statementsFrom(generator, code);
  return (statement as ts.ExpressionStatement).expression;
}

export function membersFrom(generator: Generator, code: Code): readonly ts.ClassElement[] {
  const { ts } = generator;
  const [holder] = statementsFrom(generator, ["class _ {\n", ...code, "\n}"]);
  const { members } = holder as ts.ClassDeclaration;
  for (const member of members) {
    // Coverage tools would take a closure on a line that maps to the user's for one of the user's.
    const statements = ts.isMethodDeclaration(member) ? (member.body?.statements ?? []) : [];
    for (const statement of statements) {
      if (!holdsUsersFunction(ts, statement))
        ts.setEmitFlags(statement, ts.EmitFlags.NoNestedSourceMaps);
    }
  }
  return members;
}

function holdsUsersFunction(ts: TypeScript, node: ts.Node): boolean {
  if (node.pos >= 0 && ts.isFunctionLike(node)) return true;
  return !!ts.forEachChild(node, (child) => holdsUsersFunction(ts, child));
}
