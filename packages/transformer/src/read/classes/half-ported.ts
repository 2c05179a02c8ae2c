/** Finds what a class still has of class-validator's world, and would lose in silence as `@Json`. */
import type ts from "typescript";
import { messages, type Problem } from "../../model/problems.js";
import { isJsonMarker } from "../markers/definition.js";
import { marksOf } from "../markers/on-class.js";
import { ancestorsOf } from "../program/bases.js";
import { perReader, type Reader } from "../program/reader.js";
import { symbolAt } from "../program/symbols.js";
import * as syntax from "../program/syntax.js";

const decoratorPackages = ["class-validator", "class-transformer"];
const mapperPackages = ["@nestjs/mapped-types", "@nestjs/swagger", "@nestjs/graphql"];

/** The package that each of a file's names is imported from, where that is one of those above. */
const importsOf = perReader(({ ts }, file: ts.SourceFile) => {
  const packages = new Map<string, string>();
  for (const statement of file.statements) {
    if (!ts.isImportDeclaration(statement)) continue;
    const from = syntax.stringOf(ts, statement.moduleSpecifier) ?? "";
    const bindings = statement.importClause?.namedBindings;
    if (!bindings || ![...decoratorPackages, ...mapperPackages].includes(from)) continue;
    for (const { name } of ts.isNamespaceImport(bindings) ? [bindings] : bindings.elements)
      packages.set(name.text, from);
  }
  return packages;
});

function packageOf(reader: Reader, callee: ts.Node): string {
  const [name = ""] = syntax.dottedName(reader.ts, callee) ?? [];
  return importsOf(reader, callee.getSourceFile()).get(name) ?? "";
}

function isJson(reader: Reader, node: syntax.ClassNode): boolean {
  const all = [node, ...ancestorsOf(reader, node)];
  return all.some((each) =>
    marksOf(reader, each).marks.some((it) => isJsonMarker(reader, it.type)),
  );
}

export function idleDecorators(reader: Reader, node: syntax.ClassNode): Problem[] {
  const { ts } = reader;
  if (importsOf(reader, node.getSourceFile()).size === 0 || !isJson(reader, node)) return [];
  const decorators = syntax.decoratables(node).flatMap((each) => syntax.decoratorsOf(ts, each));
  return decorators.flatMap((decorator) => {
    const from = packageOf(reader, syntax.calleeOf(ts, decorator));
    if (!decoratorPackages.includes(from)) return [];
    const [owner, name] = [syntax.classNameOf(ts, node), syntax.spellingOf(ts, decorator)];
    return { ...messages.withoutEffect(owner, name, from), span: syntax.spanOf(decorator) };
  });
}

/** Nest's `PartialType` and its like make a class that has no link to their argument. */
export function mappedJson(reader: Reader, node: syntax.ClassNode): Problem[] {
  const { ts, compiler } = reader;
  function inCall(call: ts.Expression | undefined): Problem[] {
    if (!call || !ts.isCallExpression(call)) return [];
    const [mapper] = syntax.dottedName(ts, call.expression)?.slice(-1) ?? [];
    if (!mapperPackages.includes(packageOf(reader, call.expression))) return [];
    return [...call.arguments].flatMap((argument) => {
      const symbol = syntax.dottedName(ts, argument) && symbolAt(reader, argument);
      const source = symbol && compiler.declarationsOf(symbol).find((it) => syntax.isClass(ts, it));
      if (!source || !isJson(reader, source)) return inCall(argument);
      const [owner, name] = [syntax.classNameOf(ts, node), syntax.classNameOf(ts, source)];
      return { ...messages.mappedJson(owner, mapper!, name), span: syntax.spanOf(call) };
    });
  }
  return inCall(syntax.extendsOf(ts, node)?.expression);
}
