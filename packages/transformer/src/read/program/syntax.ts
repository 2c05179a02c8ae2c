/** Questions about syntax, asked so that TypeScript 7's tree answers them too. */
import type ts from "typescript";
import type { Span } from "../../model/source.js";
import type { Syntax } from "./compiler.js";

export type ClassNode = ts.ClassLikeDeclaration;

export type MemberNode =
  | ts.PropertyDeclaration
  | ts.MethodDeclaration
  | ts.AccessorDeclaration
  | (ts.ParameterDeclaration & { readonly name: ts.Identifier });

export function spanOf(node: ts.Node): Span {
  return { start: node.getStart(), end: node.end };
}

/** TypeScript 7 decodes a node's children from a buffer at each access, so they are copied once. */
function copied<Item>(listOf: (node: ts.Node) => Iterable<Item> | undefined) {
  const copies = new WeakMap<ts.Node, readonly Item[]>();
  return (node: ts.Node): readonly Item[] => {
    let copy = copies.get(node);
    if (!copy) copies.set(node, (copy = [...(listOf(node) ?? [])]));
    return copy;
  };
}

const modifiersOf = copied((node) => (node as Partial<ClassNode>).modifiers);

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return modifiersOf(node).some((modifier) => modifier.kind === kind);
}

export function decoratorsOf(ts: Syntax, node: ts.Node): ts.Decorator[] {
  return modifiersOf(node).filter((modifier) => ts.isDecorator(modifier));
}

export function isClass(ts: Syntax, node: ts.Node): node is ClassNode {
  return ts.isClassDeclaration(node) || ts.isClassExpression(node);
}

export function isAmbient(ts: Syntax, start: ts.Node): boolean {
  for (let node = start; !ts.isSourceFile(node); node = node.parent) {
    if (hasModifier(node, ts.SyntaxKind.DeclareKeyword)) return true;
  }
  return start.getSourceFile().isDeclarationFile;
}

/** Only TypeScript files are compiled; decorators in JavaScript run in plain mode. */
export function isCompilable({ fileName, isDeclarationFile }: ts.SourceFile): boolean {
  return !isDeclarationFile && /\.[cm]?tsx?$/.test(fileName);
}

/** Visits the nodes below `root`. Where `visit` returns false, that node's children are skipped. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | undefined): void {
  // A stack, since a long chain of operators is deep enough to overflow recursion.
  const pending = [root];
  const enter = (node: ts.Node) => void (visit(node) !== false && pending.push(node));
  while (pending.length > 0) pending.pop()?.forEachChild(enter);
}

const classesByFile = new WeakMap<ts.SourceFile, ClassNode[]>();

/** The classes that are emitted, in source order. */
export function classesIn(ts: Syntax, file: ts.SourceFile): readonly ClassNode[] {
  let classes = classesByFile.get(file);
  if (!classes) {
    const found: ClassNode[] = [];
    const keywords = Array.from(file.text.matchAll(/\bclass\b/g), ({ index }) => index);
    if (keywords.length > 0 && isCompilable(file)) {
      walk(file, (node) => {
        if (!containsAny(node, keywords)) return false;
        if (hasModifier(node, ts.SyntaxKind.DeclareKeyword)) return false;
        if (isClass(ts, node)) found.push(node);
        return true;
      });
    }
    classesByFile.set(file, (classes = found.sort((a, b) => a.pos - b.pos)));
  }
  return classes;
}

/** Whether any of the ascending `positions` lies in the node. */
export function containsAny(node: ts.TextRange, positions: readonly number[]): boolean {
  let [low, high] = [0, positions.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (positions[middle]! < node.pos) low = middle + 1;
    else high = middle;
  }
  return low < positions.length && positions[low]! <= node.end;
}

export const parametersOf = copied((node) => {
  const { parameters = [] } = node as Partial<ts.SignatureDeclaration>;
  return [...parameters].filter(({ name }) => (name as Partial<ts.Identifier>).text !== "this");
});

/** The class, its members and their parameters: whatever may carry a decorator. */
export function decoratables(node: ClassNode): ts.Node[] {
  const all: ts.Node[] = [node];
  for (const member of node.members) all.push(member, ...parametersOf(member));
  return all;
}

export function isDecorated(ts: Syntax, node: ClassNode): boolean {
  const hasDecorator = (each: ts.Node) => hasModifier(each, ts.SyntaxKind.Decorator);
  return hasDecorator(node) || decoratables(node).some(hasDecorator);
}

export function heritageOf(node: ts.Node, keyword: ts.SyntaxKind): readonly ts.Node[] {
  const { heritageClauses = [] } = node as Partial<ClassNode>;
  return [...heritageClauses].flatMap(({ token, types }) => (token === keyword ? [...types] : []));
}

export function extendsOf(ts: Syntax, node: ClassNode): ts.ExpressionWithTypeArguments | undefined {
  return heritageOf(node, ts.SyntaxKind.ExtendsKeyword)[0] as ts.ExpressionWithTypeArguments;
}

export function unwrap(ts: Syntax, expression: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(expression) ? unwrap(ts, expression.expression) : expression;
}

/** The parts of `a.b.c`, as a value or as a type; undefined for anything else. */
export function dottedName(ts: Syntax, node: ts.Node): string[] | undefined {
  if (ts.isIdentifier(node)) return [node.text];
  const [left, right] = ts.isQualifiedName(node)
    ? [node.left, node.right]
    : ts.isPropertyAccessExpression(node)
      ? [node.expression, node.name]
      : [];
  const parts = left && dottedName(ts, left);
  return parts && right && [...parts, right.text];
}

/** What a decorator calls, or the decorator itself where it is no call. */
export function calleeOf(ts: Syntax, decorator: ts.Decorator): ts.Expression {
  const expression = unwrap(ts, decorator.expression);
  return ts.isCallExpression(expression) ? expression.expression : expression;
}

export function argumentsOf(ts: Syntax, decorator: ts.Decorator): readonly ts.Expression[] {
  const expression = unwrap(ts, decorator.expression);
  return ts.isCallExpression(expression) ? [...expression.arguments] : [];
}

/** "Column" for `@Column`, `@Column(..)` and `@orm.Column()`. */
export function spellingOf(ts: Syntax, decorator: ts.Decorator): string {
  return dottedName(ts, calleeOf(ts, decorator))?.at(-1) ?? "";
}

export function stringOf(ts: Syntax, node: ts.Node | undefined): string | undefined {
  return node && (ts.isStringLiteral(node) || ts.isNoSubstitutionTemplateLiteral(node))
    ? node.text
    : undefined;
}

export function classNameOf(ts: Syntax, node: ClassNode): string {
  const { parent } = node;
  const variable = ts.isVariableDeclaration(parent) ? dottedName(ts, parent.name) : undefined;
  return (
    node.name?.text ?? variable?.[0] ?? (ts.isClassDeclaration(node) ? "default" : "anonymous")
  );
}

/** The class's name, or its `class` keyword. */
export function headOf(node: ClassNode): Span {
  if (node.name) return spanOf(node.name);
  const from = modifiersOf(node).at(-1)?.end ?? node.getStart();
  const start = node.getSourceFile().text.indexOf("class", from);
  return { start, end: start + "class".length };
}

/** The members that could carry an annotation, parameter properties included, in source order. */
export function memberNodesOf(ts: Syntax, node: ClassNode): MemberNode[] {
  return [...node.members].flatMap((member): MemberNode[] => {
    if (ts.isConstructorDeclaration(member)) {
      const isProperty = (parameter: ts.ParameterDeclaration) =>
        modifiersOf(parameter).length > decoratorsOf(ts, parameter).length;
      return parametersOf(member).filter(isProperty) as MemberNode[];
    }
    const isNamed = ts.isPropertyDeclaration(member) || ts.isMethodDeclaration(member);
    return isNamed || isAccessor(ts, member) ? [member] : [];
  });
}

/** The constructor that has a body. */
export function constructorOf(ts: Syntax, node: ClassNode): ts.ConstructorDeclaration | undefined {
  return [...node.members].find(
    (member): member is ts.ConstructorDeclaration =>
      ts.isConstructorDeclaration(member) && !!member.body,
  );
}

/** Whether `this` and `arguments` inside the node are other than outside it. */
export function hasOwnThis(ts: Syntax, node: ts.Node): boolean {
  return (
    ts.isFunctionExpression(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isMethodDeclaration(node) ||
    ts.isConstructorDeclaration(node) ||
    isAccessor(ts, node) ||
    isClass(ts, node)
  );
}

/** The nearest statement that is or holds the node, and that others can be put beside. */
export function statementOf(node: ts.Node): ts.Node {
  return (node.parent as Partial<ts.Block>).statements ? node : statementOf(node.parent);
}

/** The statement of the file itself that is or holds the node. */
export function topStatementOf(node: ts.Node): ts.Node {
  return node.parent.parent ? topStatementOf(node.parent) : node;
}

/** Whether an identifier names a property or a declaration, and so refers to nothing. */
export function isName(ts: Syntax, node: ts.Node): boolean {
  const { name, propertyName } = node.parent as { name?: ts.Node; propertyName?: ts.Node };
  return (name === node || propertyName === node) && !ts.isShorthandPropertyAssignment(node.parent);
}

export function isAccessor(ts: Syntax, node: ts.Node): node is ts.AccessorDeclaration {
  return ts.isGetAccessorDeclaration(node) || ts.isSetAccessorDeclaration(node);
}

export function kindOf(ts: Syntax, node: MemberNode): "field" | "accessor" | "method" {
  if (ts.isMethodDeclaration(node)) return "method";
  const isAuto = hasModifier(node, ts.SyntaxKind.AccessorKeyword);
  return isAuto || isAccessor(ts, node) ? "accessor" : "field";
}

export function isStatic(ts: Syntax, node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.StaticKeyword);
}

/** A member's name, and the expression that computes it if the text does not give it. */
export function nameOf(ts: Syntax, { name }: MemberNode): { text: string; computed?: ts.Node } {
  if (!ts.isComputedPropertyName(name)) return { text: name.text };
  const text = stringOf(ts, name.expression);
  return text === undefined ? { text: name.getText(), computed: name.expression } : { text };
}

/** Whether the member exists at run time, and is not only there for typing. */
export function isImplemented(ts: Syntax, node: MemberNode): boolean {
  if (ts.isMethodDeclaration(node) || isAccessor(ts, node)) return node.body !== undefined;
  const { DeclareKeyword, AbstractKeyword } = ts.SyntaxKind;
  return !hasModifier(node, DeclareKeyword) && !hasModifier(node, AbstractKeyword);
}
