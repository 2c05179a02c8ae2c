/** Reads a tool's config with the TypeScript parser, and edits it in place to keep its layout. */
import type ts from "typescript";
import type { TypeScript } from "../../classic/internals.js";
import { Rewritten, type Replacement } from "../../text/rewrite.js";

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

  get text(): string {
    return new Rewritten(this.source, this.replacements).text;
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

  /** Imports `specifier` as `name` after the other imports, with their quotes and semicolons. */
  addImport(name: string, specifier: string): void {
    const { ts, file, source } = this;
    const isImport = (each: ts.Statement) =>
      ts.isImportDeclaration(each) || /^const [^=]+= require\(/.test(each.getText());
    const last = file.statements.findLast(isImport);
    const sample = (last ?? file.statements.at(-1))?.getText() ?? '";';
    const quoted = /'/.test(sample) && !/"/.test(sample) ? `'${specifier}'` : `"${specifier}"`;
    const statement = ts.isExternalModule(file)
      ? `import ${name} from ${quoted}`
      : `const ${name} = require(${quoted})`;
    const [line, eol] = [
      statement + (sample.endsWith(";") ? ";" : ""),
      /\r\n|\n/.exec(source)?.[0],
    ];
    const lineEnd = (from: number) => from + /^.*/.exec(source.slice(from))![0].length;
    if (last) this.insert(lineEnd(last.end), `${eol ?? "\n"}${line}`);
    else this.insert(/^(#!.*\s*|\/\/ @ts-.*\s*)*/.exec(source)![0].length, line + (eol ?? "\n"));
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
