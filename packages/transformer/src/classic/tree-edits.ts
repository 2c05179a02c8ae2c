/** Applies edits to a syntax tree. They go by position, so any parse of the same text will do. */
import type ts from "typescript";
import { groupBy } from "../model/collections.js";
import { isSpan, type Code, type Edit, type Span } from "../model/source.js";
import { containsAny, isClass, isDecorated, walk } from "../read/program/syntax.js";
import { expressionFrom, membersFrom, statementsFrom, type Generator } from "./generated-nodes.js";
import { isGrafted } from "./graft.js";
import { forgetErasedDecorators, internalFile, type TypeScript } from "./internals.js";

/** Throws, rather than leave a class half edited, if a place is missing from the tree. */
export function applyToTree(
  ts: TypeScript,
  context: ts.TransformationContext,
  file: ts.SourceFile,
  edits: readonly Edit[],
): ts.SourceFile {
  const { factory } = context;
  const original = ts.getOriginalNode(file) as ts.SourceFile;
  const spans = edits.flatMap((edit) => ("code" in edit ? edit.code : [])).filter(isSpan);
  const expressions = nodesAt(ts, original, spans);
  const pending = groupBy(
    edits.filter(({ kind }) => kind !== "addImport"),
    ({ span }) => span.end,
  );
  const ends = [...pending.keys()].sort((a, b) => a - b);

  const generator: Generator = {
    ts,
    context,
    expressionAt(span) {
      const node = expressions.get(keyOf(span));
      if (!node) throw new Error(`there is no expression at offset ${span.start}`);
      if (!ts.isIdentifier(node)) return visit(node) as ts.Node;
      // The original tells the module transformers which import or export the name stands for.
      return ts.setOriginalNode(factory.createIdentifier(node.text), node);
    },
  };

  function take(node: ts.Node): Edit[] {
    const here = pending.get(node.end) ?? [];
    const taken = here.filter((edit) => isFor(ts, edit, node, original));
    if (taken.length > 0)
      pending.set(
        node.end,
        here.filter((edit) => !taken.includes(edit)),
      );
    return taken;
  }

  function visit(node: ts.Node): ts.VisitResult<ts.Node | undefined> {
    if (isGrafted(node.pos, original)) return undefined;
    if (node.pos >= 0 && !containsAny(node, ends)) return node;
    const taken = take(node);
    if (taken[0]?.kind === "eraseDecorator") return undefined;
    const isReplaced = taken[0]?.kind === "replaceExpression";
    const edited = taken.reduce(apply, isReplaced ? node : ts.visitEachChild(node, visit, context));
    // A later transformer, such as Nest's for Swagger, finds a member's class and file by this.
    if (ts.isClassElement(edited) || ts.isParameter(edited) || isClass(ts, edited))
      (edited as { parent: ts.Node }).parent ??= node.parent;
    const added = taken.flatMap((edit) =>
      edit.kind === "addStatements" ? statementsFrom(generator, edit.code) : [],
    );
    return added.length > 0 ? [edited, ...added] : edited;
  }

  function apply(node: ts.Node, edit: Edit): ts.Node {
    if (edit.kind === "eraseDecorator" || edit.kind === "addStatements") return node;
    if (edit.kind === "wrapInTry") return wrappedInTry(node as ts.Block, edit.head, edit.code);
    const { kind, code } = edit;
    if (kind === "replaceExpression") return expressionFrom(generator, code);
    if (kind === "replaceStatement") return statementsFrom(generator, code)[0]!;
    if (ts.isBlock(node)) {
      const statements = [...node.statements, ...statementsFrom(generator, code)];
      return factory.updateBlock(node, keepingRange(statements, node.statements));
    }
    const owner = node as ts.ClassLikeDeclaration;
    const { target = 0 } = context.getCompilerOptions();
    // Other decorators, like an older target, can make the compiler rewrite `#private` members.
    const isLowered = target < ts.ScriptTarget.ES2022 || isDecorated(ts, owner);
    const added = membersFrom({ ...generator, printsClosedText: !isLowered }, code);
    const all =
      kind === "prependMembers" ? [...added, ...owner.members] : [...owner.members, ...added];
    const { modifiers, name, typeParameters, heritageClauses } = owner;
    const parts = [
      modifiers,
      name,
      typeParameters,
      heritageClauses,
      keepingRange(all, owner.members),
    ] as const;
    const updated = ts.isClassDeclaration(owner)
      ? factory.updateClassDeclaration(owner, ...parts)
      : factory.updateClassExpression(owner, ...parts);
    return target < ts.ScriptTarget.ES2022 ? forgetErasedDecorators(ts, updated) : updated;
  }

  function wrappedInTry(body: ts.Block, head: string, clauses: Code): ts.Block {
    const [first, second] = statementsFrom(generator, [`${head} try {} `, ...clauses]);
    const { catchClause, finallyBlock } = second as ts.TryStatement;
    const guarded = factory.createTryStatement(
      factory.createBlock(body.statements, true),
      catchClause,
      finallyBlock,
    );
    return ts.setTextRange(factory.createBlock([first!, guarded], true), body);
  }

  const keepingRange = <T extends ts.Node>(nodes: readonly T[], like: ts.NodeArray<T>) =>
    ts.setTextRange(factory.createNodeArray(nodes), like);

  const statements = [...ts.visitNodes(file.statements, visit, ts.isStatement)];
  const [missed] = [...pending.values()].flat();
  if (missed)
    throw new Error(`another transformer has replaced the code at offset ${missed.span.start}`);
  for (const edit of edits) {
    if (edit.kind !== "addImport") continue;
    const after = statements.findLastIndex(({ end }) => end >= 0 && end <= edit.span.end);
    statements.splice(after + 1, 0, ...statementsFrom(generator, edit.code));
  }
  const edited = factory.updateSourceFile(file, keepingRange(statements, file.statements));
  // A source map may hold the text, which is the user's only up to the appendix.
  internalFile(edited).text = original.text.slice(0, original.end);
  return edited;
}

const keyOf = ({ start, end }: Span) => `${start}-${end}`;

function isFor(ts: TypeScript, { kind, span }: Edit, node: ts.Node, file: ts.SourceFile): boolean {
  if (kind === "prependMembers" || kind === "appendMembers")
    return isClass(ts, node) && node.pos < span.start;
  if (kind === "eraseDecorator") return ts.isDecorator(node);
  if ((kind === "appendStatement" || kind === "wrapInTry") && !ts.isBlock(node)) return false;
  return node.getStart(file) === span.start;
}

/** The innermost node at each span. */
function nodesAt(ts: TypeScript, file: ts.SourceFile, spans: readonly Span[]) {
  const ends = new Set(spans.map(({ end }) => end));
  const sorted = [...ends].sort((a, b) => a - b);
  const found = new Map<string, ts.Node>();
  walk(file, (node) => {
    if (ends.has(node.end)) found.set(keyOf({ start: node.getStart(file), end: node.end }), node);
    return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node)
      ? containsAny(node, sorted)
      : false;
  });
  return found;
}
