/** Finds the markers that a class has itself: by decorator, by `select`, or in its `.d.ts`. */
import type ts from "typescript";
import { messages, Refusal, type Problem } from "../../model/problems.js";
import type { SelectRule } from "../../model/public-types.js";
import type { Reference, Span } from "../../model/source.js";
import type { Type } from "../../model/types.js";
import { isMarker, recognise } from "../annotations/decorators.js";
import { perReader, type Reader } from "../program/reader.js";
import { specifierFor } from "../program/specifiers.js";
import type { ClassNode } from "../program/syntax.js";
import * as syntax from "../program/syntax.js";
import { knownMarkers } from "./in-program.js";
import { selectorFor, type Selector } from "./select.js";
import type { Home } from "./wrapper-name.js";

export interface Mark {
  readonly type: Type;
  readonly span: Span;
  /** How code names the marker. Undefined where the decorator is more than a name. */
  readonly reference?: Reference;
  /** How a type names it: what follows `typeof`. */
  readonly query?: string;
  /** Set where a `select` rule gave the mark. */
  readonly selected?: { readonly marker: ts.Symbol; readonly home: Home };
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

/**
 * A compiled class's `.d.ts` names its marker in the getter's comment or, where the wrapper has no
 * name of its own, in its type: `getWrapper(): (typeof Marker)["~wrapper"]`.
 */
function declaredMarks(reader: Reader, node: ClassNode): Mark[] {
  const { ts, types } = reader;
  return [...node.members].flatMap((member) => {
    const result = ts.isMethodDeclaration(member) ? member.type : undefined;
    if (!result) return [];
    const span = syntax.spanOf(member);
    if (ts.isIndexedAccessTypeNode(result)) {
      const type = types.at(result.objectType);
      return isMarker(reader, type) ? [{ type, span }] : [];
    }
    const comment = node.getSourceFile().text.slice(member.pos, span.start);
    const name = /Implements `Origin`, for `@(.+?)`/.exec(comment)?.[1];
    const fitting = (name ? knownMarkers(reader, name) : []).filter(
      ({ type }) => types.property(type, "~wrapper") === types.at(result),
    );
    return fitting.length === 1 ? [{ type: fitting[0]!.type, span }] : [];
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
  const { module } = rule.marker;
  const specifier = module.startsWith(".") ? specifierFor(reader, file, selector.file) : module;
  const home = { file: selector.file, specifier: selector.file === file ? undefined : specifier };
  const mark = { type: selector.type, span, selected: { marker: selector.symbol, home } };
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
