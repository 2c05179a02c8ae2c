/** Finds the code that may rely on a class's old decorators, and so stands in the way of a port. */
import { Node, SyntaxKind, type ClassDeclaration, type SourceFile } from "ts-morph";
import { calleeOf } from "./decorators.js";
import type { Obstacle } from "./model.js";
import { classOf, isOldPackage, nameOf, originOf, placeOf } from "./origins.js";

/** Wherever a class is handed on as a value, the receiver may give it to class-validator. */
export function valueUses(
  files: readonly SourceFile[],
  classes: ReadonlySet<ClassDeclaration>,
  swapped: ReadonlySet<Node | undefined>,
): Obstacle[] {
  const names = new Set([...classes].map(nameOf));
  return files.flatMap((file) => {
    const renamed = file
      .getImportDeclarations()
      .flatMap((each) => [
        each.getDefaultImport(),
        ...each.getNamedImports().map((it) => it.getAliasNode()),
      ])
      .map((each) => each?.getText());
    return file.getDescendantsOfKind(SyntaxKind.Identifier).flatMap((identifier): Obstacle[] => {
      const text = identifier.getText();
      if (!names.has(text) && !renamed.includes(text)) return [];
      const parent = identifier.getParent();
      const isQualified =
        Node.isPropertyAccessExpression(parent) && parent.getNameNode() === identifier;
      const node = isQualified ? parent : identifier;
      const owner = classOf(node);
      if (!owner || !classes.has(owner) || swapped.has(node)) return [];
      const user = node.getFirstAncestorByKind(SyntaxKind.ClassDeclaration);
      const heritage = node.getFirstAncestorByKind(SyntaxKind.HeritageClause);
      const decorator = node.getFirstAncestorByKind(SyntaxKind.Decorator);
      const from = decorator && originOf(calleeOf(decorator))?.from;
      const isBase = heritage?.getToken() === SyntaxKind.ExtendsKeyword;
      const isInClass = isBase && Node.isClassDeclaration(heritage.getParent());
      if (user && (isInClass || isOldPackage(from)))
        return [{ owner, unless: user, reason: `${nameOf(user)} needs its decorators` }];
      if (from === "@nestjs/swagger" || (isHarmless(node) && !isBase)) return [];
      if (isBase && Node.isInterfaceDeclaration(heritage.getParent())) return [];
      if (Node.isMethodDeclaration(decorator?.getParent()) && /^Api/.test(decorator.getName()))
        return [];
      return [{ owner, reason: `${placeOf(node)} hands it to code that may read its decorators` }];
    });
  });
}

const harmlessParents = [
  ...[SyntaxKind.ImportSpecifier, SyntaxKind.ImportClause, SyntaxKind.ExportSpecifier],
  ...[SyntaxKind.ExportAssignment, SyntaxKind.ClassDeclaration, SyntaxKind.QualifiedName],
  ...[SyntaxKind.TypeReference, SyntaxKind.TypeQuery, SyntaxKind.ExpressionWithTypeArguments],
  ...[SyntaxKind.PropertyAccessExpression, SyntaxKind.JSDocLink],
];

function isHarmless(node: Node): boolean {
  const parent = node.getParentOrThrow();
  if (Node.isNewExpression(parent)) return parent.getExpression() === node;
  if (Node.isBinaryExpression(parent)) return parent.getOperatorToken().getText() === "instanceof";
  return harmlessParents.includes(parent.getKind());
}
