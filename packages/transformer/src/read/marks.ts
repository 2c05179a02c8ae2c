/** Finds the markers that a class has itself: by decorator, by `select`, or in its `.d.ts`. */
import path from "node:path";
import type ts from "typescript";
import type { SelectRule } from "../model/public-types.js";
import { messages, Refusal, type Problem } from "../model/problems.js";
import type { Reference, Span } from "../model/source.js";
import type { Type } from "../model/types.js";
import { recognise } from "./decorators.js";
import { isMarker } from "./marker.js";
import { perReader, type Reader } from "./reader.js";
import { selectorFor, type Selector } from "./select.js";
import * as syntax from "./syntax.js";
import type { ClassNode } from "./syntax.js";

export interface Mark {
  readonly type: Type;
  readonly span: Span;
  /** How code names the marker. Undefined where the decorator is more than a name. */
  readonly reference?: Reference;
  /** How a type names it: what follows `typeof`. */
  readonly query?: string;
  readonly isSelected?: boolean;
}

export interface Marks {
  readonly marks: readonly Mark[];
  /** The numbers of the `select` rules that match, from 0. */
  readonly matched: readonly number[];
  readonly warnings: readonly Problem[];
}

export const marksOf = perReader((reader, node: ClassNode): Marks => {
  const { ts } = reader;
  if (syntax.isAmbient(ts, node)) {
    return { marks: declaredMarks(reader, node), matched: [], warnings: [] };
  }
  const marks = syntax.decoratorsOf(ts, node).flatMap((decorator): Mark[] => {
    const found = recognise(reader, decorator);
    if (found.kind !== "marker") return [];
    const expression = syntax.unwrap(ts, decorator.expression);
    const query = syntax.dottedName(ts, expression)?.join(".");
    const named = query && { query, reference: { code: [syntax.spanOf(expression)] } };
    return [{ type: found.type, span: syntax.spanOf(decorator), ...named }];
  });

  const matched: number[] = [];
  const warnings: Problem[] = [];
  reader.rules.forEach((rule, index) => {
    const selector = selectorFor(reader, rule);
    if (selector instanceof Refusal) return;
    const [failure] = selector.failures(node);
    if (failure) return;
    matched.push(index);
    if (marks.some(({ type }) => type === selector.type)) return;
    const mark = selectedMark(reader, node, { rule, selector, index });
    if ("code" in mark) warnings.push(mark);
    else marks.push(mark);
  });
  return { marks, matched, warnings };
});

/** A compiled class's `.d.ts` has `getWrapper(): typeof Marker["~wrapper"]`. */
function declaredMarks(reader: Reader, node: ClassNode): Mark[] {
  const { ts, types } = reader;
  return [...node.members].flatMap((member) => {
    const result = ts.isMethodDeclaration(member) ? member.type : undefined;
    if (!result || !ts.isIndexedAccessTypeNode(result)) return [];
    const type = types.at(result.objectType);
    return isMarker(reader, type) ? [{ type, span: syntax.spanOf(member) }] : [];
  });
}

function selectedMark(
  reader: Reader,
  node: ClassNode,
  { rule, selector, index }: { rule: SelectRule; selector: Selector; index: number },
): Mark | Problem {
  const { ts, compiler } = reader;
  const file = node.getSourceFile();
  const span = syntax.headOf(node);
  const mark = { type: selector.type, span, isSelected: true };
  const skip = (why: string, mend: string) => ({
    ...messages.notSelectable(syntax.classNameOf(ts, node), why, mend),
    span,
  });

  const [declaration] = compiler.declarationsOf(selector.symbol);
  const local = (declaration as ts.NamedDeclaration | undefined)?.name;
  if (local?.getSourceFile() === file) {
    return local.pos < node.pos
      ? { ...mark, query: local.getText(), reference: { code: [syntax.spanOf(local)] } }
      : skip("it stands above its marker", "Move it below, or narrow the rule");
  }
  if (!compiler.checker.getSymbolAtLocation(file)) {
    return skip("its file is not a module", "Add an export to the file");
  }

  const specifier = specifierFor(reader, file, rule.marker.module, selector.file);
  const alias = `markers$${index}`;
  const after = [...file.statements].findLast(
    (each) => each.end <= node.pos && (ts.isImportDeclaration(each) || isDirective(reader, each)),
  );
  return {
    ...mark,
    query: `import(${JSON.stringify(specifier)}).${rule.marker.export}`,
    reference: {
      code: [`${alias}.${rule.marker.export}`],
      import: { alias, specifier, after: after?.end ?? 0 },
    },
  };
}

function isDirective({ ts }: Reader, statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

/** A package's name, or the path from `file` to the marker's module in the style that `file` uses. */
function specifierFor(reader: Reader, file: ts.SourceFile, module: string, target: ts.SourceFile) {
  if (!module.startsWith(".")) return module;
  const { ts, compiler } = reader;
  const sample = [...file.statements]
    .map((each) => ts.isImportDeclaration(each) && syntax.stringOf(ts, each.moduleSpecifier))
    .find((specifier) => specifier && specifier.startsWith("."));
  const relative = path.posix.relative(path.posix.dirname(file.fileName), target.fileName);
  const [, stem = relative, flavour = ""] = /^(.*?)(?:\.d)?\.([cm]?)[jt]sx?$/.exec(relative) ?? [];
  const isBare = sample ? !/\.[cm]?[jt]sx?$/.test(sample) : compiler.options.resolvesBareNames;
  const extension = isBare && !flavour ? "" : `.${flavour}js`;
  return `${stem.startsWith("../") ? "" : "./"}${stem}${extension}`;
}
