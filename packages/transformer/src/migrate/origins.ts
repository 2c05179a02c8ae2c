/** Finds what a name in the project stands for. */
import path from "node:path";
import { Node, SyntaxKind, VariableDeclarationKind, type ClassDeclaration } from "ts-morph";

export interface Origin {
  readonly from: string;
  readonly name: string;
}

export const isOldPackage = (name: string | undefined) =>
  name === "class-validator" || name === "class-transformer";

export const isOwn = (node: Node) => {
  const file = node.getSourceFile();
  return !file.isInNodeModules() && !file.isDeclarationFile();
};

export function declarationOf(node: Node): Node | undefined {
  const parent = node.getParent();
  const isShorthand = Node.isShorthandPropertyAssignment(parent);
  const symbol = isShorthand ? parent.getValueSymbol() : node.getSymbol();
  return (symbol?.getAliasedSymbol() ?? symbol)?.getDeclarations()[0];
}

const packageOf = (specifier: string) => /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;

/** The package and export behind a name. An import tells, even if the package is not installed. */
export function originOf(node: Node): Origin | undefined {
  const target = declarationOf(node);
  if (target && isOwn(target)) return undefined;
  const isQualified = Node.isPropertyAccessExpression(node);
  const local = (isQualified ? node.getExpression() : node).getSymbol()?.getDeclarations()[0];
  const specifier = local
    ?.getFirstAncestorByKind(SyntaxKind.ImportDeclaration)
    ?.getModuleSpecifierValue();
  const name = isQualified
    ? Node.isNamespaceImport(local) || Node.isImportClause(local)
      ? node.getName()
      : undefined
    : Node.isImportSpecifier(local)
      ? local.getName()
      : undefined;
  if (specifier === undefined || name === undefined) return undefined;
  // The project may export it again from a file of its own.
  const [, ...installed] = target?.getSourceFile().getFilePath().split("/node_modules/") ?? [];
  const real = packageOf(installed.at(-1) ?? specifier);
  const isIndirect = specifier.startsWith(".") || isOldPackage(real);
  return { from: isIndirect ? real : packageOf(specifier), name };
}

export function classOf(node: Node | undefined): ClassDeclaration | undefined {
  const target = node && declarationOf(node);
  return Node.isClassDeclaration(target) && isOwn(target) ? target : undefined;
}

/** The expression that a constant stands for, through imports, casts and parentheses. */
export function resolved(node: Node, seen = new Set<Node>()): Node {
  if (seen.has(node)) return node;
  seen.add(node);
  if (
    Node.isAsExpression(node) ||
    Node.isSatisfiesExpression(node) ||
    Node.isParenthesizedExpression(node)
  )
    return resolved(node.getExpression(), seen);
  if (!Node.isIdentifier(node) && !Node.isPropertyAccessExpression(node)) return node;
  const target = declarationOf(node);
  if (Node.isExportAssignment(target)) return resolved(target.getExpression(), seen);
  const isConstant =
    Node.isVariableDeclaration(target) &&
    target.getVariableStatement()?.getDeclarationKind() === VariableDeclarationKind.Const;
  const value = isConstant ? target.getInitializer() : undefined;
  return value ? resolved(value, seen) : node;
}

/** The project's function that an expression is, or names. */
export function functionOf(node: Node) {
  const source = resolved(node);
  const isName = Node.isIdentifier(source) || Node.isPropertyAccessExpression(source);
  const target = isName ? declarationOf(source) : source;
  const isFunction =
    Node.isArrowFunction(target) ||
    Node.isFunctionExpression(target) ||
    Node.isFunctionDeclaration(target);
  return isFunction ? target : undefined;
}

/** The properties of an options object. Undefined where only running the code would tell. */
export function optionsOf(node: Node | undefined): Map<string, Node> | undefined {
  const options = new Map<string, Node>();
  const literal = node && resolved(node);
  if (!literal || literal.getText() === "undefined") return options;
  if (!Node.isObjectLiteralExpression(literal)) return undefined;
  for (const property of literal.getProperties()) {
    if (Node.isSpreadAssignment(property)) {
      const spread = optionsOf(property.getExpression());
      if (!spread) return undefined;
      for (const [name, value] of spread) options.set(name, value);
    } else {
      const value = Node.isPropertyAssignment(property) ? property.getInitializer() : undefined;
      const name = Node.isShorthandPropertyAssignment(property) ? property.getNameNode() : property;
      const key = property.getName().replace(/^["']|["']$/g, "");
      if (value?.getText() === "undefined") options.delete(key);
      else options.set(key, value ?? name);
    }
  }
  return options;
}

/** An option that is left out is false. Undefined where only running the code would tell. */
export function flagOf(node: Node | undefined): boolean | undefined {
  const text = node ? resolved(node).getText() : "false";
  return text === "true" ? true : text === "false" || text === "undefined" ? false : undefined;
}

export const nameOf = (owner: ClassDeclaration) => owner.getName() ?? "default";

export const shownPath = (file: string) => path.relative(".", file).replaceAll("\\", "/");

export const placeOf = (node: Node) =>
  `${shownPath(node.getSourceFile().getFilePath())}:${node.getStartLineNumber()}`;
