import type ts from "typescript";
import { emitAdapter } from "../emit/adapter.js";
import { isError, Refusal } from "../model/problems.js";
import type { Span } from "../model/source.js";
import { planAdapter } from "../plan/adapter.js";
import { readOriginClass } from "../read/classes/origin-class.js";
import { selectorFor } from "../read/markers/select.js";
import type { Reader } from "../read/program/reader.js";
import { classesIn, classNameOf, headOf, type ClassNode } from "../read/program/syntax.js";

export interface MarkerExplanation {
  readonly getter: string;
  readonly wrapper: string;
  /** The marker's decorator, or the class's name where it has none. */
  readonly span: Span;
  readonly isOwn: boolean;
  readonly notes: readonly string[];
  readonly problems: readonly string[];
  readonly adapter: string | undefined;
}

export interface ClassExplanation {
  readonly name: string;
  readonly span: Span;
  /** How each `select` rule judged the class. */
  readonly selection: readonly string[];
  readonly annotated: readonly string[];
  /** Why the class is not compiled, if it is not. */
  readonly refusal?: string;
  readonly markers: readonly MarkerExplanation[];
}

/** Runs the same pipeline as a build, and keeps its reasons. */
export function explainFile(reader: Reader, file: ts.SourceFile): ClassExplanation[] {
  return classesIn(reader.ts, file).map((node) => {
    const head = { name: classNameOf(reader.ts, node), span: headOf(node) };
    try {
      return { ...head, selection: selectionOf(reader, node), ...explainClass(reader, node) };
    } catch (error) {
      const refusal = error instanceof Error ? error.message : String(error);
      return { ...head, selection: [], annotated: [], markers: [], refusal };
    }
  });
}

function explainClass(reader: Reader, node: ClassNode) {
  const { types } = reader;
  const origin = readOriginClass(reader, node);
  if (origin instanceof Refusal) throw origin;
  const markers = origin.markers.map((use): MarkerExplanation => {
    const plan = planAdapter(origin, use, { types, explains: true });
    const isGenerated =
      use.marker.kind !== "function" && !use.marker.isJson && !plan.problems.some(isError);
    return {
      getter: use.marker.getter,
      wrapper: types.text(use.marker.wrapper),
      span: use.span,
      isOwn: !!use.reference,
      notes: use.marker.kind === "function" ? ["a hand-written wrapper"] : plan.notes,
      problems: plan.problems.map(({ code, text }) => `TS${code}: ${text}`),
      adapter: isGenerated ? emitAdapter(origin.name, plan) : undefined,
    };
  });
  return { markers, annotated: origin.members.map(({ name }) => name) };
}

function selectionOf(reader: Reader, node: ClassNode): string[] {
  return reader.rules.map((rule, index) => {
    const selector = selectorFor(reader, rule);
    const label = `select rule ${index + 1} (${rule.marker.export})`;
    if (selector instanceof Refusal) return `${label}: ${selector.message}`;
    const failed = [...selector.failures(node)];
    return `${label}: ${failed.length ? `not selected, fails ${failed.join(" and ")}` : "selected"}`;
  });
}
