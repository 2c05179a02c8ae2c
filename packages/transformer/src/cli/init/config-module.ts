/** Reads a tool's config with the TypeScript parser, and edits it in place to keep its layout. */
import type ts from "typescript";
import type { TypeScript } from "../../classic/internals.js";
import { installationFor } from "../../project/installation.js";
import { walk } from "../../read/program/syntax.js";
import { Rewritten, type Replacement } from "../../text/rewrite.js";
import type { Draft } from "./draft.js";

export class ConfigModule {
  readonly file: ts.SourceFile;
  private readonly replacements: Replacement[] = [];

  constructor(
    readonly ts: TypeScript,
    fileName: string,
    private readonly source: string,
  ) {
    this.file = ts.createSourceFile(fileName, source, ts.ScriptTarget.Latest, true);
  }

  static of(draft: Draft, file: string): ConfigModule {
    return new ConfigModule(installationFor(draft.folder).ts, file, draft.read(file) ?? "");
  }

  get text(): string {
    return new Rewritten(this.source, this.replacements).text;
  }

  get isEdited(): boolean {
    return this.replacements.length > 0;
  }

  /** The string literals of the code. Those in comments are not among them. */
  get literals(): ts.StringLiteralLike[] {
    return this.nodes(this.ts.isStringLiteralLike);
  }

  get strings(): string[] {
    return this.literals.map(({ text }) => text);
  }

  /** The modules that the file imports or requires. */
  get specifiers(): string[] {
    return this.ts.preProcessFile(this.source, true, true).importedFiles.map((it) => it.fileName);
  }

  /** The statement that gives a module's default export a name. */
  importOf(specifier: string): ts.Statement | undefined {
    return this.bindingOf(specifier)?.statement;
  }

  nameOf(specifier: string): string | undefined {
    return this.bindingOf(specifier)?.name;
  }

  /** Whether the file loads the module and, if it gives it a name, mentions that name again. */
  uses(specifier: string): boolean {
    const name = this.nameOf(specifier);
    if (!name) return this.strings.includes(specifier);
    return this.nodes(this.ts.isIdentifier).filter(({ text }) => text === name).length > 1;
  }

  /** The first argument of each call whose callee matches. */
  argumentsOf(callee: RegExp): (ts.Node | undefined)[] {
    const calls = this.nodes(this.ts.isCallExpression);
    return calls.filter((it) => callee.test(it.expression.getText())).map((it) => it.arguments[0]);
  }

  /** At any depth. */
  propertiesNamed(name: string) {
    const objects = this.nodes(this.ts.isObjectLiteralExpression);
    return objects.flatMap((object) => this.property(object, name) ?? []);
  }

  /** What the file exports or, in JSON, holds. Undefined if it has a syntax error. */
  get exported(): ts.Expression | undefined {
    const { ts, file } = this;
    if ((file as { parseDiagnostics?: unknown[] }).parseDiagnostics?.length) return undefined;
    for (const statement of file.statements) {
      if (ts.isExportAssignment(statement)) return statement.expression;
      if (!ts.isExpressionStatement(statement)) continue;
      const { expression } = statement;
      if (ts.isObjectLiteralExpression(expression)) return expression;
      if (ts.isBinaryExpression(expression) && expression.left.getText() === "module.exports") {
        return expression.right;
      }
    }
    return undefined;
  }

  /** The object literals that a config is made of. Empty unless every one of them can be seen. */
  objectsOf(node: ts.Node | undefined, seen = new Set<ts.Node>()): ts.ObjectLiteralExpression[] {
    const { ts } = this;
    if (!node || seen.has(node)) return [];
    if (ts.isObjectLiteralExpression(node)) return [node];
    const parts = this.sourcesOf(node).map((it) => this.objectsOf(it, new Set([...seen, node])));
    return parts.every((each) => each.length > 0) ? [...new Set(parts.flat())] : [];
  }

  property(object: ts.ObjectLiteralExpression, name: string) {
    return object.properties.find(
      (each) => (each.name as ts.Identifier | undefined)?.text === name,
    );
  }

  /** The value of `name: value`, followed to the constant that it names. */
  valueOf(property: ts.ObjectLiteralElementLike | undefined): ts.Node | undefined {
    const { ts } = this;
    const value =
      property && (ts.isPropertyAssignment(property) ? property.initializer : property.name);
    return value && ts.isIdentifier(value) ? this.sourcesOf(value)[0] : value;
  }

  replace(node: ts.Node, text: string): void {
    this.replacements.push({ start: node.getStart(), end: node.end, code: [text] });
  }

  insert(at: number, text: string): void {
    this.replacements.push({ start: at, end: at, code: [text] });
  }

  /** Adds a first item to an object or array literal, laid out like the one that follows. */
  prepend(list: ts.ObjectLiteralExpression | ts.ArrayLiteralExpression, item: string): void {
    const items = "elements" in list ? list.elements : list.properties;
    const gap = /^\s*/.exec(this.source.slice(items.pos))![0];
    const isEmpty = items.length === 0 && !gap.includes("\n");
    const padding = "elements" in list || gap ? "" : " ";
    if (isEmpty) this.insert(items.pos, `${gap || padding}${item}${padding}`);
    else this.insert(items.pos, `${gap}${item},${gap ? "" : " "}`);
  }

  /** Passes what the file exports through a function. False if it exports nothing that we can see. */
  wrapExport(name: string): boolean {
    const { exported } = this;
    if (exported) this.replace(exported, `${name}(${exported.getText()})`);
    return !!exported;
  }

  /** Adds a last item to an exported list, or to the arguments of a call such as `defineConfig`. */
  appendToExport(item: string): boolean {
    const { ts, exported, source } = this;
    let list = exported && ts.isIdentifier(exported) ? this.sourcesOf(exported)[0] : exported;
    if (list && ts.isCallExpression(list) && list.arguments.length === 1) list = list.arguments[0];
    const items =
      list &&
      (ts.isCallExpression(list)
        ? list.arguments
        : ts.isArrayLiteralExpression(list)
          ? list.elements
          : undefined);
    const last = items?.at(-1);
    if (!last) return false;
    const gap = /\r?\n[ \t]*$/.exec(source.slice(last.pos, last.getStart()))?.[0] ?? " ";
    this.insert(last.end, `,${gap}${item}`);
    return true;
  }

  /** Imports `specifier` as `name` after the other imports, with their quotes and semicolons. */
  addImport(name: string, specifier: string): void {
    const { ts, file } = this;
    const sample = (this.lastImport ?? file.statements.at(-1))?.getText() ?? '";';
    const quoted = /'/.test(sample) && !/"/.test(sample) ? `'${specifier}'` : `"${specifier}"`;
    const statement = ts.isExternalModule(file)
      ? `import ${name} from ${quoted}`
      : `const ${name} = require(${quoted})`;
    this.addAfterImports(statement + (sample.endsWith(";") ? ";" : ""));
  }

  addAfterImports(given: string): void {
    const { ts, source, lastImport: last } = this;
    const eol = /\r\n|\n/.exec(source)?.[0] ?? "\n";
    const lines = given.replaceAll("\n", eol);
    if (last) {
      // A comment that starts on the import's line is about it, and may run on below.
      const end = ts.getTrailingCommentRanges(source, last.end)?.at(-1)?.end ?? last.end;
      const isLineEnd = /^[ \t]*(\r?\n|$)/.test(source.slice(end));
      return this.insert(end, eol + lines + (isLineEnd ? "" : eol));
    }
    // These count only at the top: a shebang, directives, and the comments that tools read.
    const head =
      /^(?:(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:#!|\/\/\/ *<|\/\/ *@ts-(?:no)?check|["']use \w+["']).*\s*)*/;
    this.insert(head.exec(source)![0].length, lines.trimStart() + eol);
  }

  private get lastImport(): ts.Statement | undefined {
    const { ts, file } = this;
    const isImport = (each: ts.Statement) =>
      ts.isImportDeclaration(each) || /^(const|let|var) [^=]+= require\(/.test(each.getText());
    // A `require` further down may come after the place where ours is needed.
    const firstOther = file.statements.findIndex(
      (each) => !isImport(each) && !/^["']use /.test(each.getText()),
    );
    return file.statements.slice(0, firstOther < 0 ? undefined : firstOther).findLast(isImport);
  }

  private bindingOf(specifier: string): { statement: ts.Statement; name: string } | undefined {
    const pattern = /^(?:import (\w+) from |(?:const|let|var) (\w+) = require\()["'](.*)["']\)?;?$/;
    for (const statement of this.file.statements) {
      const [, imported, required, from] = pattern.exec(statement.getText()) ?? [];
      if (from === specifier) return { statement, name: (imported ?? required)! };
    }
    return undefined;
  }

  private nodes<T extends ts.Node>(isWanted: (node: ts.Node) => node is T): T[] {
    const found: T[] = [];
    walk(this.file, (node) => {
      if (isWanted(node)) found.push(node);
      return true;
    });
    return found;
  }

  /** The expressions whose values an expression takes or passes on. */
  private sourcesOf(node: ts.Node): readonly (ts.Node | undefined)[] {
    const { ts, file } = this;
    if (ts.isArrayLiteralExpression(node)) return node.elements;
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return [node.body];
    if (ts.isBlock(node))
      return node.getText().match(/\breturn\b/g)?.length === 1
        ? node.statements.filter(ts.isReturnStatement)
        : [];
    if (ts.isCallExpression(node)) {
      return /(^|\.)define\w+$/.test(node.expression.getText()) ? [node.arguments[0]] : [];
    }
    if (ts.isIdentifier(node)) {
      return file.statements
        .filter(ts.isVariableStatement)
        .flatMap(({ declarationList }) => [...declarationList.declarations])
        .filter(({ name }) => name.getText() === node.text)
        .map(({ initializer }) => initializer);
    }
    const passesOn =
      ts.isParenthesizedExpression(node) ||
      ts.isAsExpression(node) ||
      ts.isSatisfiesExpression(node) ||
      ts.isReturnStatement(node);
    return passesOn ? [node.expression] : [];
  }
}
