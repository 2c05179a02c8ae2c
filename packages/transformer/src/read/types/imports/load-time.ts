/** What a module does while it loads: which imports it reads, and whether it has side effects. */
import type ts from "typescript";
import { recognise } from "../../annotations/decorators.js";
import { perReader, type Reader } from "../../program/reader.js";
import { resolveAlias, symbolAt } from "../../program/symbols.js";
import {
  hasOwnThis,
  isAmbient,
  isClass,
  isStatic,
  parametersOf,
  statementOf,
  stringOf,
  walk,
} from "../../program/syntax.js";
import { dependenciesOf, walkValues } from "./module-graph.js";

/** A use of another module's export. */
export interface Read {
  readonly name: string;
  /** The module that declares it, and the one that it is imported from. */
  readonly home: ts.SourceFile;
  readonly via: ts.SourceFile;
  /** A function declaration is there before its module has run. */
  readonly isHoisted: boolean;
  /** It is the base of a class, so that reading it too early throws in every module format. */
  readonly isFatal: boolean;
}

/**
 * What a file may read from the modules of its cycle while it loads. Any function or class that it
 * names then may be called, so all that those name counts too.
 */
export function readsAtLoad(
  reader: Reader,
  file: ts.SourceFile,
  cycle: ReadonlySet<ts.SourceFile>,
): Read[] {
  const { ts, compiler } = reader;
  const reads: Read[] = [];
  const called = new Set<ts.Node>(cycle.size > 1 ? [file] : []);
  for (const root of called) {
    const imports = importsOf(reader, root.getSourceFile());
    walkValues(reader, root, (node) => {
      const { parent } = node;
      const isExported = ts.isExportSpecifier(parent);
      if (isExported || (root === file && !runsAtLoad(reader, node))) return;
      const local = compiler.valueInScope(node.text, node);
      const whole = local && resolveAlias(reader, local);
      const isNamespace = whole && whole.flags & ts.SymbolFlags.ValueModule;
      const use = isNamespace && ts.isPropertyAccessExpression(parent) ? parent : node;
      const symbol = use === node ? whole : symbolAt(reader, use);
      const isImport = !!local && !!(local.flags & ts.SymbolFlags.Alias);
      const isBase = ts.isExpressionWithTypeArguments(use.parent);
      const isOnlyNamed = isBase || ts.isTypeNode(parent) || ts.isExportAssignment(parent);

      for (const declaration of symbol ? compiler.declarationsOf(symbol) : []) {
        const home = declaration.getSourceFile();
        const mayBeCalled = (!isOnlyNamed || root !== file) && declaration !== home;
        if (mayBeCalled && cycle.has(home)) called.add(declaration);
        // A hoisted function can be called before its own module's constants exist.
        const isOfModule = declaration !== home && statementOf(declaration).parent === home;
        const via = isImport ? imports.get(node.text) : isOfModule && home;
        if (!via || !(cycle.has(home) || cycle.has(via)) || home === file) continue;
        const isHoisted = ts.isFunctionDeclaration(declaration);
        reads.push({ name: use.getText(), home, via, isHoisted, isFatal: isBase && root === file });
      }
    });
  }
  return reads;
}

const importsOf = perReader(
  (reader, file: ts.SourceFile) =>
    new Map(
      dependenciesOf(reader, file).flatMap(({ names, target, reexports }) =>
        reexports === "nothing" ? names.map(({ text }) => [text, target] as const) : [],
      ),
    ),
);

function runsAtLoad(reader: Reader, start: ts.Node): boolean {
  const { ts } = reader;
  // A decorator, and its metadata, run with the class, though they stand inside a member.
  const isMetadata = (node: ts.Node) => node === start && ts.isTypeNode(start.parent);
  for (let node = start; !ts.isSourceFile(node); node = node.parent) {
    if (ts.isDecorator(node) || ts.isComputedPropertyName(node) || isMetadata(node))
      while (!isClass(ts, node) && !ts.isSourceFile(node.parent)) node = node.parent;
    if (isDeferred(reader, node)) return false;
  }
  return true;
}

/** A callback may be called at once. By custom, one in a decorator is not, and nor is `() => Class`. */
function isDeferred(reader: Reader, node: ts.Node): boolean {
  const { ts } = reader;
  if (ts.isPropertyDeclaration(node)) return !isStatic(ts, node);
  if (!ts.isArrowFunction(node) && !ts.isFunctionExpression(node))
    return hasOwnThis(ts, node) && !isClass(ts, node);
  let user = node.parent;
  while (ts.isParenthesizedExpression(user)) user = user.parent;
  if (!ts.isCallExpression(user) && !ts.isNewExpression(user)) return true;
  const index = [...(user.arguments ?? [])].indexOf(node);
  const isThunk = node.parameters.length === 0 && ts.isIdentifier(node.body);
  return (
    index >= 0 &&
    (isThunk || ts.isDecorator(user.parent)) &&
    !callsArgument(reader, user.expression, index)
  );
}

/** Whether a function of the project calls an argument itself, or in the decorator that it returns. */
function callsArgument(reader: Reader, callee: ts.Node, index: number): boolean {
  const { ts, compiler } = reader;
  const symbol = symbolAt(reader, callee);
  return (symbol ? compiler.declarationsOf(symbol) : []).some((declaration) => {
    const root = (declaration as Partial<ts.VariableDeclaration>).initializer ?? declaration;
    const name = parametersOf(root)[index]?.name.getText();
    let isCalled = false;
    walk(root, (node) => {
      isCalled ||= ts.isCallExpression(node) && node.expression.getText() === name;
      const isFunction = ts.isArrowFunction(node) || hasOwnThis(ts, node);
      return !isFunction || ts.isReturnStatement(node.parent) || node.parent === root;
    });
    return isCalled;
  });
}

/** The first statement of a module that does more than declare something. */
export const firstStatementIn = perReader((reader, file: ts.SourceFile) => {
  const { ts } = reader;
  const { ClassStaticBlockDeclaration, AwaitExpression, EmptyStatement } = ts.SyntaxKind;
  const declares = (node: ts.Node) =>
    node.kind === EmptyStatement ||
    ts.isVariableStatement(node) ||
    ts.isExportAssignment(node) ||
    ts.isImportDeclaration(node) ||
    ts.isExportDeclaration(node) ||
    !!(node as ts.NamedDeclaration).name ||
    ts.isClassDeclaration(node) ||
    ts.isFunctionDeclaration(node) ||
    (ts.isExpressionStatement(node) && stringOf(ts, node.expression) !== undefined);
  return firstAtLoad(reader, file, (node) => {
    const isStatement = ts.isSourceFile(node.parent) || ts.isModuleBlock(node.parent);
    if (isStatement && node.end > node.getStart()) return !declares(node);
    return node.kind === ClassStaticBlockDeclaration || node.kind === AwaitExpression;
  });
});

/** The first call that a module makes as it loads, our own decorators aside. */
export const firstCallIn = perReader((reader, file: ts.SourceFile) => {
  const { ts } = reader;
  return firstAtLoad(
    reader,
    file,
    (node) =>
      ts.isDecorator(node) ||
      ts.isCallExpression(node) ||
      ts.isNewExpression(node) ||
      node.kind === ts.SyntaxKind.TaggedTemplateExpression,
  );
});

export const firstEnvironmentReadIn = perReader((reader, file: ts.SourceFile) => {
  const isRead = (node: ts.Node) =>
    reader.ts.isPropertyAccessExpression(node) && node.getText() === "process.env";
  return file.text.includes("process.env") ? firstAtLoad(reader, file, isRead) : undefined;
});

function firstAtLoad(reader: Reader, file: ts.SourceFile, test: (node: ts.Node) => boolean) {
  const { ts } = reader;
  let first: ts.Node | undefined;
  if (file.isDeclarationFile) return undefined;
  walk(file, (node) => {
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return false;
    if (test(node) && runsAtLoad(reader, node) && !isAmbient(ts, node)) {
      if (ts.isDecorator(node) && recognise(reader, node).kind !== "foreign") return false;
      if (!first || node.pos < first.pos) first = node;
    }
    return !ts.isBlock(node);
  });
  return first;
}
