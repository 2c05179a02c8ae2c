/** Which modules a file loads, once the compiler has dropped the imports that serve only types. */
import path from "node:path";
import type ts from "typescript";
import { components } from "../../../model/graph.js";
import { perReader, type Reader } from "../../program/reader.js";
import { exportsOf, resolveAlias } from "../../program/symbols.js";
import * as syntax from "../../program/syntax.js";

/** An `import` or an `export .. from`. */
export interface Dependency {
  readonly statement: ts.Node;
  readonly specifier: string;
  /** Undefined for a module that the compiler knows nothing about, such as a style sheet. */
  readonly target: ts.SourceFile | undefined;
  /** The names that it declares in the file. */
  readonly names: readonly ts.Identifier[];
  /** It is written with `type`, as a whole or for each of its names. */
  readonly isTypeOnly: boolean;
  readonly reexports: "all" | "some" | "nothing";
}

export const dependenciesOf = perReader((reader, file: ts.SourceFile): Dependency[] => {
  const { ts, compiler } = reader;
  return [...file.statements].flatMap((statement) => {
    const { moduleSpecifier, moduleReference, exportClause } = statement as {
      moduleSpecifier?: ts.Node;
      moduleReference?: { expression?: ts.Node };
      exportClause?: ts.Node;
    };
    const from = moduleSpecifier ?? moduleReference?.expression;
    const specifier = syntax.stringOf(ts, from);
    if (!from || specifier === undefined) return [];

    const all: ts.Identifier[] = [];
    syntax.walk(statement, (node) => {
      if (ts.isIdentifier(node) && (node.parent as ts.NamedDeclaration).name === node)
        all.push(node);
      return true;
    });
    const names = all.filter(({ parent }) => !(parent as ts.ImportSpecifier).isTypeOnly);
    const module = compiler.checker.getSymbolAtLocation(from);
    const home = module && compiler.declarationsOf(module)[0];
    const isExport = ts.isExportDeclaration(statement);
    return {
      statement,
      specifier,
      target: home?.getSourceFile(),
      names,
      isTypeOnly: saysType(statement) || (all.length > 0 && names.length === 0),
      reexports: !isExport ? "nothing" : exportClause ? "some" : "all",
    } as const;
  });
});

export const saysType = (statement: ts.Node) =>
  /^(import|export)\s+type\b(?!\s*(,|=|from\b))/.test(statement.getText());

/** Whether the statement is still there at run time. */
export const isLoaded = perReader((reader, dependency: Dependency): boolean => {
  const { statement, names, isTypeOnly, reexports } = dependency;
  if (reader.compiler.options.keepsImports) return !saysType(statement);
  if (isTypeOnly) return false;
  if (names.length === 0) return !/\{\s*\}\s*from\b/.test(statement.getText());
  const file = statement.getSourceFile();
  return names.some((name) =>
    reexports === "nothing" ? isUsedAsValue(reader, file, name.text) : isValue(reader, name),
  );
});

export const loadedBy = perReader((reader, file: ts.SourceFile) =>
  file.isDeclarationFile ? [] : dependenciesOf(reader, file).filter((it) => isLoaded(reader, it)),
);

export const targetsOf = (all: readonly Pick<Dependency, "target">[]) =>
  all.flatMap(({ target }) => target ?? []);

/** The modules in a cycle of imports with this one, whether those are loaded or not. */
export function importCycleOf(reader: Reader, file: ts.SourceFile): ReadonlySet<ts.SourceFile> {
  return importCycles(reader, undefined)(file);
}

const importCycles = perReader((reader, _once: void) =>
  components((file: ts.SourceFile) =>
    file.isDeclarationFile ? [] : reader.compiler.importsOf(file),
  ),
);

/** Whether an expression of the file reads an import, so that generated code can name it too. */
export function isNamedInCode(reader: Reader, file: ts.SourceFile, name: string): boolean {
  const { ts } = reader;
  const isCode = ({ parent }: ts.Node) =>
    !ts.isExportSpecifier(parent) && !ts.isTypeReferenceNode(parent);
  return !!namesIn(reader, file).uses.get(name)?.some(isCode) && isUsedAsValue(reader, file, name);
}

/** Whether the compiler keeps an import for the sake of one of its names. */
function isUsedAsValue(reader: Reader, file: ts.SourceFile, name: string): boolean {
  const { ts, compiler } = reader;
  const { uses, declared } = namesIn(reader, file);
  return (uses.get(name) ?? []).some((node) => {
    const { parent } = node;
    // A constant enum is inlined, and an export or a decorator's metadata may name a mere type.
    const isDoubtful =
      ts.isPropertyAccessExpression(parent) ||
      ts.isExportSpecifier(parent) ||
      ts.isExportAssignment(parent) ||
      ts.isTypeReferenceNode(parent);
    if (!isDoubtful && !declared.has(name)) return true;
    const symbol = compiler.valueInScope(name, declared.has(name) ? node : file);
    if (!symbol || !(symbol.flags & ts.SymbolFlags.Alias)) return false;
    const { flags } = resolveAlias(reader, symbol);
    if (ts.isTypeReferenceNode(parent)) return !!(flags & ts.SymbolFlags.Class);
    return !(flags & ts.SymbolFlags.ConstEnum);
  });
}

function isValue(reader: Reader, name: ts.Identifier): boolean {
  const { ts, compiler } = reader;
  const module = compiler.checker.getSymbolAtLocation(name.getSourceFile());
  const symbol = exportsOf(reader, module).find((each) => each.name === name.text);
  const flags = symbol ? resolveAlias(reader, symbol).flags : 0;
  return !!(flags & ts.SymbolFlags.Value) && !(flags & ts.SymbolFlags.ConstEnum);
}

/** Each name's uses as a value, and the names that the file's own code declares. */
const namesIn = perReader((reader, file: ts.SourceFile) => {
  const uses = new Map<string, ts.Identifier[]>();
  const declared = new Set<string>();
  walkValues(
    reader,
    file,
    (node) => uses.get(node.text)?.push(node) ?? uses.set(node.text, [node]),
    (name) => declared.add(name),
  );
  return { uses, declared };
});

/** Visits the identifiers below a node that emitted code reads, and those that it declares. */
export function walkValues(
  reader: Reader,
  root: ts.Node,
  read: (node: ts.Identifier) => unknown,
  declare?: (name: string) => unknown,
): void {
  const { ts } = reader;
  const { Parameter, BindingElement, VariableDeclaration } = ts.SyntaxKind;
  const { FunctionDeclaration, ClassDeclaration } = ts.SyntaxKind;
  const declaring = [
    Parameter,
    BindingElement,
    VariableDeclaration,
    FunctionDeclaration,
    ClassDeclaration,
  ];
  syntax.walk(root, (node) => {
    if (ts.isIdentifier(node)) {
      if (!syntax.isName(ts, node)) read(node);
      else if (declaring.includes(node.parent.kind)) declare?.(node.text);
    }
    if (ts.isExportDeclaration(node) && !node.moduleSpecifier && !node.isTypeOnly) {
      for (const each of (node.exportClause as ts.NamedExports).elements) {
        const local = each.propertyName ?? each.name;
        if (!each.isTypeOnly && ts.isIdentifier(local)) read(local);
      }
    }
    const inMetadata = designTypeOf(reader, node);
    if (inMetadata) read(inMetadata);
    if (ts.isExpressionWithTypeArguments(node))
      return (node.parent as ts.HeritageClause).token !== ts.SyntaxKind.ImplementsKeyword;
    return !(
      ts.isImportDeclaration(node) ||
      ts.isExportDeclaration(node) ||
      ts.isInterfaceDeclaration(node) ||
      ts.isTypeNode(node) ||
      syntax.hasModifier(node, ts.SyntaxKind.DeclareKeyword)
    );
  });
}

/** The name that `emitDecoratorMetadata` writes for a decorated declaration's type. */
function designTypeOf({ ts, compiler }: Reader, node: ts.Node): ts.Identifier | undefined {
  const { emitsDesignTypes, strictNullChecks } = compiler.options;
  const { type } = node as Partial<ts.PropertyDeclaration>;
  if (!emitsDesignTypes || !type) return undefined;
  const member = node.kind === ts.SyntaxKind.Parameter ? node.parent : node;
  const subject = ts.isConstructorDeclaration(member) ? member.parent : member;
  const isDecorated = [subject, ...syntax.parametersOf(member)].some((each) =>
    syntax.hasModifier(each, ts.SyntaxKind.Decorator),
  );
  const all = ts.isUnionTypeNode(type) && !strictNullChecks ? [...type.types] : [type];
  const [only, other] = all.filter((each) => !/^(null|undefined)$/.test(each.getText()));
  const name = isDecorated && only && !other && ts.isTypeReferenceNode(only) && only.typeName;
  return name && ts.isIdentifier(name) ? name : undefined;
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

/** Whether an `export type` stands between an import and what it names, so that there is no such value. */
export function passesTypeExport({ ts, compiler }: Reader, start: ts.Symbol | undefined): boolean {
  const aliases = new Set(start ? [start] : []);
  for (const symbol of aliases) {
    if (!(symbol.flags & ts.SymbolFlags.Alias)) break;
    const isTypeOnly = (node: ts.Node) =>
      (node as Partial<ts.ExportSpecifier>).isTypeOnly || saysType(syntax.statementOf(node));
    if (compiler.declarationsOf(symbol).some(isTypeOnly)) return true;
    aliases.add(compiler.checker.getImmediateAliasedSymbol(symbol) ?? symbol);
  }
  return false;
}
