/**
 * Finds a name that a written type needs and that does not resolve. The checker's types alone would
 * not show it: `Omit<Missing, "id">` comes out as a record of anything, and an interface that extends
 * `Missing` just lacks its properties.
 */
import type ts from "typescript";
import { searcher } from "../../model/graph.js";
import { perReader, type Reader } from "../program/reader.js";
import { symbolAt } from "../program/symbols.js";
import { dottedName, isClass, isName, walk } from "../program/syntax.js";
import { real } from "../program/type-reader.js";

/** `written` is a type, or the initialiser that a type is inferred from. */
export function unresolvedIn(reader: Reader, written: ts.Node): string | undefined {
  return search(reader, undefined)(written);
}

const search = perReader((reader, _once: void) =>
  searcher(
    (node: ts.Node) => namesIn(reader, node).declarations,
    (node) => namesIn(reader, node).missing,
  ),
);

/** Names that have no declaration. */
const intrinsic = /^(const|undefined|globalThis|arguments|this)$/;

const namesIn = perReader((reader, root: ts.Node) => {
  const { ts, types, compiler } = reader;
  const declarations: ts.Node[] = [];
  let missing: string | undefined;

  function follow(name: ts.Node, user: ts.Node): void {
    const text = dottedName(ts, name)?.join(".");
    if (text === undefined || intrinsic.test(text)) return;
    const symbol = symbolAt(reader, name);
    const found = symbol ? compiler.declarationsOf(symbol) : [];
    if (found.length === 0) missing ??= text;
    declarations.push(...found.filter((each) => isWorthFollowing(reader, each, user)));
  }

  function visit(node: ts.Node): boolean {
    if (ts.isTypeReferenceNode(node)) follow(node.typeName, node);
    else if (ts.isExpressionWithTypeArguments(node) && dottedName(ts, node.expression))
      follow(node.expression, node);
    else if (node.kind === ts.SyntaxKind.ImportType) {
      const { qualifier } = node as ts.ImportTypeNode;
      if (compiler.isErrorType(real(types.at(node)))) missing ??= node.getText();
      else if (qualifier) follow(qualifier, node);
    } else if (ts.isIdentifier(node) && isValue(reader, node)) follow(node, node);
    // A method is opaque, whatever it names, and the code in a body is not a type.
    const isMethod = ts.isMethodDeclaration(node) || node.kind === ts.SyntaxKind.MethodSignature;
    return !isMethod && !ts.isBlock(node) && !ts.isDecorator(node);
  }
  if (visit(root)) walk(root, visit);
  return { declarations, missing };
});

/** Whether an identifier starts an expression, or the name after `typeof`. */
function isValue({ ts }: Reader, node: ts.Identifier): boolean {
  let whole: ts.Node = node;
  while (ts.isQualifiedName(whole.parent) && whole.parent.left === whole) whole = whole.parent;
  const { parent } = whole;
  if (ts.isTypeQueryNode(parent)) return true;
  const isInType = ts.isTypeNode(parent) || ts.isQualifiedName(parent);
  const isElsewhere = parent.kind === ts.SyntaxKind.MetaProperty || /^[a-z]/.test(jsxTag(parent));
  return !isInType && !isElsewhere && !isName(ts, node);
}

const jsxTag = (node: ts.Node) => (node as Partial<ts.JsxOpeningElement>).tagName?.getText() ?? "";

function isWorthFollowing(reader: Reader, declaration: ts.Node, user: ts.Node): boolean {
  const { ts, compiler } = reader;
  const file = declaration.getSourceFile();
  if (compiler.isLibrary(file)) return false;
  // A package's machinery is large and has been checked by its makers, so only its plain names count.
  const isGeneric = !!(declaration as Partial<ts.TypeAliasDeclaration>).typeParameters;
  const isType = ts.isTypeAliasDeclaration(declaration) || ts.isInterfaceDeclaration(declaration);
  if (file.fileName.includes("/node_modules/")) return isType && !isGeneric;
  if (isClass(ts, declaration)) return looksInside(reader, user);
  return isType || ts.isVariableDeclaration(declaration) || ts.isFunctionDeclaration(declaration);
}

/** A class's members matter to `keyof User`, `User["id"]`, `Partial<User>` and `extends User`. */
function looksInside(reader: Reader, user: ts.Node): boolean {
  const { ts } = reader;
  const { parent } = user;
  const outer = ts.isTypeReferenceNode(parent) ? symbolAt(reader, parent.typeName) : undefined;
  return (
    ts.isExpressionWithTypeArguments(user) ||
    ts.isIndexedAccessTypeNode(parent) ||
    parent.kind === ts.SyntaxKind.TypeOperator ||
    !!(outer && outer.flags & ts.SymbolFlags.TypeAlias)
  );
}
