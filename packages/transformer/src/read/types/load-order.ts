/** Works out what keeping or adding an import would do when the program loads. */
import path from "node:path";
import type ts from "typescript";
import { perReader, type Reader } from "../program/reader.js";
import { resolveAlias } from "../program/symbols.js";
import { hasOwnThis, isClass, isName, isStatic, walk } from "../program/syntax.js";

/** The uses of imports as values, and whether each happens while the module loads. */
export const importUses = perReader((reader, file: ts.SourceFile) => {
  const { ts, compiler } = reader;
  const imported = new Set<string>();
  const names: ts.Identifier[] = [];
  walk(file, (node) => {
    if (ts.isImportDeclaration(node))
      walk(node, (part) => void (ts.isIdentifier(part) && imported.add(part.text)));
    if (ts.isIdentifier(node) && !isName(ts, node)) names.push(node);
    const isExtended =
      ts.isExpressionWithTypeArguments(node) &&
      (node.parent as ts.HeritageClause).token === ts.SyntaxKind.ExtendsKeyword;
    const isErased =
      ts.isImportDeclaration(node) ||
      ts.isExportDeclaration(node) ||
      ts.isInterfaceDeclaration(node) ||
      ts.isTypeNode(node);
    return isExtended || !isErased;
  });
  return names.flatMap((node) => {
    const symbol = imported.has(node.text) ? compiler.checker.getSymbolAtLocation(node) : undefined;
    if (!symbol || !(symbol.flags & ts.SymbolFlags.Alias)) return [];
    return { name: node.text, symbol, isAtLoad: runsAtLoad(reader, node) };
  });
});

function runsAtLoad({ ts }: Reader, start: ts.Node): boolean {
  for (let node = start; !ts.isSourceFile(node); node = node.parent) {
    // A decorator runs with its class, though it stands inside a member.
    if (ts.isDecorator(node)) while (!isClass(ts, node)) node = node.parent;
    const isDeferred =
      ts.isArrowFunction(node) ||
      (hasOwnThis(ts, node) && !isClass(ts, node)) ||
      (ts.isPropertyDeclaration(node) && !isStatic(ts, node));
    if (isDeferred) return false;
  }
  return true;
}

/** The modules that load when this one does. */
const loadedBy = perReader(({ compiler }, start: ts.SourceFile) => {
  const reached = new Set([start]);
  for (const file of reached) {
    if (!file.isDeclarationFile) for (const next of compiler.importsOf(file)) reached.add(next);
  }
  return reached;
});

export function closesCycle(reader: Reader, file: ts.SourceFile, target: ts.SourceFile): boolean {
  return loadedBy(reader, target).has(file);
}

/** A cycle is harmless unless one of its modules needs another while it loads, as `extends` does. */
export function cycleHazard(
  reader: Reader,
  file: ts.SourceFile,
  target: ts.SourceFile,
): string | undefined {
  const cycle = [...loadedBy(reader, target)].filter((each) => loadedBy(reader, each).has(file));
  for (const user of cycle) {
    for (const { name, symbol, isAtLoad } of importUses(reader, user)) {
      const [declaration] = isAtLoad
        ? reader.compiler.declarationsOf(resolveAlias(reader, symbol))
        : [];
      if (declaration && cycle.includes(declaration.getSourceFile())) {
        return `${path.posix.basename(user.fileName)} needs ${name} while it loads`;
      }
    }
  }
  return undefined;
}

/** Whether there is code behind a module's types. `specifier` is how the user imports it. */
export function canLoad({ compiler }: Reader, target: ts.SourceFile, specifier: string): boolean {
  const { fileName, isDeclarationFile } = target;
  if (!isDeclarationFile) return true;
  if (specifier.startsWith(".")) {
    const stems = ["js", "ts"].map((kind) => fileName.replace(/\.d\.([cm]?)ts$/, `.$1${kind}`));
    return stems.some((name) => name !== fileName && compiler.fileExists(name));
  }
  if (!fileName.includes("/@types/") || fileName.includes("/@types/node/")) return true;
  // A package of types alone, unless the package that it describes is installed too.
  const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)![0];
  for (let folder = compiler.directory; ; folder = path.posix.dirname(folder)) {
    if (compiler.fileExists(`${folder}/node_modules/${name}/package.json`)) return true;
    if (folder === path.posix.dirname(folder)) return false;
  }
}
