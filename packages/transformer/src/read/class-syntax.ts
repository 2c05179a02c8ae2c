/** Finds the places in a class's text that get edited, and refuses what cannot be moved. */
import type ts from "typescript";
import type { ClassSyntax } from "../model/origin-class.js";
import { messages, Refusal } from "../model/problems.js";
import type { Span } from "../model/source.js";
import type { Syntax } from "./compiler.js";
import { recognise } from "./decorators.js";
import type { Reader } from "./reader.js";
import * as syntax from "./syntax.js";
import type { ClassNode } from "./syntax.js";

export function readClassSyntax(
  reader: Reader,
  node: ClassNode,
  spellings: ReadonlyMap<string, unknown>,
): ClassSyntax {
  const { ts, compiler } = reader;
  const isSpelled = (decorator: ts.Decorator) =>
    decorator.parent !== node && spellings.has(syntax.spellingOf(ts, decorator));
  const all = syntax.decoratables(node).flatMap((each) => syntax.decoratorsOf(ts, each));
  const ours = all.filter((each) => !isSpelled(each) && isErased(reader, each, node));
  const erased = new Set(ours);
  const names = [...ours, ...all.filter(isSpelled)].flatMap((each) =>
    namesIn(ts, each, ours.length > 0 && !isSpelled(each)),
  );

  const entry = ours
    .map((decorator) => {
      const found = recognise(reader, decorator);
      const isDirect = found.kind === "annotation" && found.isDirect;
      return isDirect ? syntax.calleeOf(ts, decorator) : syntax.unwrap(ts, decorator.expression);
    })
    .find((expression) => syntax.dottedName(ts, expression));
  const body = [...node.members].find(
    (member): member is ts.ConstructorDeclaration =>
      ts.isConstructorDeclaration(member) && !!member.body,
  )?.body;
  const { text } = node.getSourceFile();

  return {
    body: { start: node.members.pos, end: node.end },
    erased: ours.map((decorator) => ({
      span: syntax.spanOf(decorator),
      separate:
        decorator.parent.parent === node &&
        decorator.pos === decorator.parent.pos &&
        !/[;{]/.test(text.charAt(decorator.pos - 1)),
    })),
    entry: entry && syntax.spanOf(entry),
    registersLast: compiler.options.experimentalDecorators && names.includes(node.name?.text ?? ""),
    self: selfOf(
      reader,
      node,
      all.filter((each) => !erased.has(each)),
    ),
    isDerived: !!syntax.extendsOf(ts, node),
    constructorBody: body && syntax.spanOf(body),
    bareReturns: body ? bareReturnsIn(ts, body) : [],
    hiddenNames: new Set(text.slice(node.pos, node.end).match(/#[\w$]+/g)),
  };
}

/** Below ES2022, a class that keeps an experimental decorator has no `this` in its static blocks. */
function selfOf({ ts, compiler }: Reader, node: ClassNode, kept: readonly ts.Decorator[]): string {
  const { experimentalDecorators, hasNativePrivateFields } = compiler.options;
  const isOnClass = ({ parent }: ts.Decorator) =>
    parent === node || ts.isConstructorDeclaration(parent.parent);
  if (!experimentalDecorators || hasNativePrivateFields || !kept.some(isOnClass)) return "this";
  if (node.name) return node.name.text;
  const what = "Below ES2022, an anonymous class cannot keep its other decorators";
  throw new Refusal(messages.misplaced(what, "Give it a name"), syntax.headOf(node));
}

function isErased(reader: Reader, decorator: ts.Decorator, node: ClassNode): boolean {
  const { ts } = reader;
  const { kind } = recognise(reader, decorator);
  if (kind === "foreign" || kind === "convertible") return false;

  const { parent } = decorator;
  const refuse = (what: string, mend: string) =>
    new Refusal(
      messages.misplaced(`@${syntax.spellingOf(ts, decorator)} ${what}`, mend),
      syntax.spanOf(decorator),
    );
  if (kind === "uncalled") throw refuse("takes arguments", "Call it, with parentheses");
  if (kind === "marker" && parent !== node) throw refuse("is a marker", "Put it on the class");
  if (kind !== "marker" && (parent === node || ts.isConstructorDeclaration(parent))) {
    throw refuse("describes a member", "Put it on a field, accessor or method");
  }
  const isConstructorParameter = ts.isConstructorDeclaration(parent.parent);
  if (isConstructorParameter && !syntax.memberNodesOf(ts, node).some((each) => each === parent)) {
    throw refuse("is on a parameter that is no member", `Add "private" or "public" to it`);
  }
  return true;
}

/** The identifiers in a decorator. It moves into a static block, which some words cannot survive. */
function namesIn(ts: Syntax, decorator: ts.Decorator, isMoved: boolean): string[] {
  const { ThisKeyword, SuperKeyword, AwaitExpression, YieldExpression } = ts.SyntaxKind;
  const names: string[] = [];
  syntax.walk(decorator, (node) => {
    if (ts.isIdentifier(node)) names.push(node.text);
    const isAsyncArrow =
      ts.isArrowFunction(node) && syntax.hasModifier(node, ts.SyntaxKind.AsyncKeyword);
    if (isAsyncArrow || hasOwnThis(ts, node)) return false;
    const isBound =
      [ThisKeyword, SuperKeyword, AwaitExpression, YieldExpression].includes(node.kind) ||
      (ts.isIdentifier(node) && node.text === "arguments" && !isPropertyName(node));
    if (isMoved && isBound) {
      const what = `"${node.getText().split(/\s/)[0]}" cannot be used in an annotation`;
      const mend = "Put the value in a const above the class";
      throw new Refusal(messages.misplaced(what, mend), syntax.spanOf(node));
    }
    return true;
  });
  return names;
}

function isPropertyName(node: ts.Node): boolean {
  return (node.parent as ts.NamedDeclaration).name === node;
}

function hasOwnThis(ts: Syntax, node: ts.Node): boolean {
  return (
    ts.isFunctionExpression(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isMethodDeclaration(node) ||
    syntax.isAccessor(ts, node) ||
    syntax.isClass(ts, node)
  );
}

function bareReturnsIn(ts: Syntax, body: ts.Block): Span[] {
  const spans: Span[] = [];
  syntax.walk(body, (node) => {
    if (ts.isReturnStatement(node) && !node.expression) spans.push(syntax.spanOf(node));
    return !ts.isArrowFunction(node) && !hasOwnThis(ts, node);
  });
  return spans;
}
