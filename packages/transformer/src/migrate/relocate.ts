/** Spells an expression of one file for use in another, which then imports the names in it. */
import { Node, SyntaxKind, type Identifier, type SourceFile } from "ts-morph";
import { leave } from "./model.js";
import { declarationOf, isOwn, placeOf, resolved } from "./origins.js";
import { relativeModule, writesExtensions } from "./packages.js";
import { spliced } from "./rewrite.js";
import { spellingAt } from "./spelling.js";

/** Gives the node around a name that is to be replaced, and its text. */
export type Substitute = (name: Identifier) => readonly [Node, string] | undefined;

export function relocate(node: Node, to: SourceFile, substitute?: Substitute): string {
  if (!substitute && node.getSourceFile() === to) return node.getText();
  const names = Node.isIdentifier(node) ? [node] : node.getDescendantsOfKind(SyntaxKind.Identifier);
  const splices = names.flatMap((name) => {
    const declaration = bindingOf(name);
    if (!declaration || declaration.getAncestors().includes(node)) return [];
    const [replaced, text] = substitute?.(name) ?? [name, nameIn(to, name, declaration)];
    const isShorthand = Node.isShorthandPropertyAssignment(name.getParent());
    return {
      start: replaced.getStart() - node.getStart(),
      end: replaced.getEnd() - node.getStart(),
      text: isShorthand && text !== name.getText() ? `${name.getText()}: ${text}` : text,
    };
  });
  return spliced(node.getText(), splices);
}

/** The declaration or import in the same file that a name refers to. None for a key or a global. */
export function bindingOf(name: Identifier): Node | undefined {
  const parent = name.getParent();
  const isKey =
    (Node.isPropertyAccessExpression(parent) && parent.getNameNode() === name) ||
    (Node.isQualifiedName(parent) && parent.getRight() === name) ||
    (Node.isBindingElement(parent) && parent.getPropertyNameNode() === name) ||
    (Node.isPropertyAssignment(parent) && parent.getNameNode() === name);
  const symbol = Node.isShorthandPropertyAssignment(parent)
    ? parent.getValueSymbol()
    : name.getSymbol();
  const declarations = isKey ? [] : (symbol?.getDeclarations() ?? []);
  return declarations.find((each) => each.getSourceFile() === name.getSourceFile());
}

function nameIn(to: SourceFile, name: Identifier, declaration: Node): string {
  const [from, text] = [name.getSourceFile(), name.getText()];
  const statement = declaration.getFirstAncestorByKind(SyntaxKind.VariableStatement) ?? declaration;
  const clause = declaration.getFirstAncestorByKind(SyntaxKind.ImportDeclaration);
  const moduleOf = (file: SourceFile) =>
    relativeModule(to.getFilePath(), file.getFilePath(), writesExtensions([from, to]));
  if (from === to && (clause || statement.getParent() === from)) return text;

  if (clause) {
    const target = declarationOf(name);
    if (target?.getSourceFile() === to) return target.getSymbol()?.getName() ?? text;
    const [written, file] = [
      clause.getModuleSpecifierValue(),
      clause.getModuleSpecifierSourceFile(),
    ];
    const module = written.startsWith(".") && file && isOwn(file) ? moduleOf(file) : written;
    const whole = Node.isNamespaceImport(declaration) ? "*" : "default";
    const exported = Node.isImportSpecifier(declaration) ? declaration.getName() : whole;
    return spellingAt(to).imported({ module, exported }, text);
  }
  const isExported = Node.isExportable(statement) && statement.hasExportKeyword();
  if (isExported && !statement.hasDefaultKeyword())
    return spellingAt(to).imported({ module: moduleOf(from), exported: text }, text);
  const value = resolved(name);
  if (value === name || Node.isCallExpression(value) || Node.isNewExpression(value))
    leave(`needs ${text} at ${placeOf(name)}, which is not exported`);
  return relocate(value, to, () => undefined);
}
