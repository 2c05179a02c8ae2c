/** The pipeline for one file: read each class, plan its adapters, emit its edits. */
import type ts from "typescript";
import { emitClass, fileOutput, type FileOutput } from "../emit/origin-class.js";
import { messages, Refusal, type Problem } from "../model/problems.js";
import type { Edit } from "../model/source.js";
import { planAdapter } from "../plan/adapter.js";
import { parameterFacts } from "../plan/parameter-facts.js";
import { concernsUs } from "../read/classes/concerns-us.js";
import { idleDecorators, mappedJson } from "../read/classes/half-ported.js";
import { readOriginClass } from "../read/classes/origin-class.js";
import { candidatesIn } from "../read/first-pass.js";
import { loadProblems } from "../read/load-problems.js";
import { marksOf } from "../read/markers/on-class.js";
import type { Reader } from "../read/program/reader.js";
import { classNameOf, headOf, type ClassNode } from "../read/program/syntax.js";

/** Plain data, so that it can outlive its program and be applied to any parse of the same text. */
export interface CompiledFile {
  readonly edits: readonly Edit[];
  readonly problems: readonly Problem[];
  /** Where the names of annotated members start. The checker takes the private ones for unused. */
  readonly used: readonly number[];
  /** The `select` rules that match a class here. */
  readonly matched: readonly number[];
}

export function compileFile(reader: Reader, file: ts.SourceFile): CompiledFile {
  const output = fileOutput(file.text, reader.compiler.options.hasNativePrivateFields);
  const classes = candidatesIn(reader, file).map((node) => compileGuarded(reader, node, output));
  const imports = new Set<unknown>();
  const isFirst = (edit: Edit) =>
    edit.kind !== "addImport" || (!imports.has(edit.code[0]) && imports.add(edit.code[0]));
  return {
    edits: classes.flatMap(({ edits = [] }) => edits).filter(isFirst),
    problems: classes.flatMap(({ problems = [] }) => problems),
    used: classes.flatMap(({ used = [] }) => used),
    matched: [...new Set(classes.flatMap(({ matched = [] }) => matched))],
  };
}

/** Whatever goes wrong becomes a problem on the class in hand, which stays as it is written. */
function compileGuarded(
  reader: Reader,
  node: ClassNode,
  output: FileOutput,
): Partial<CompiledFile> {
  try {
    return concernsUs(reader, node) ? compileClass(reader, node, output) : {};
  } catch (error) {
    const span = (error instanceof Refusal ? error.span : undefined) ?? headOf(node);
    const name = classNameOf(reader.ts, node);
    const reason = error instanceof Refusal ? error.reason : messages.internal(name, error);
    return { problems: [{ ...reason, span }] };
  }
}

function compileClass(reader: Reader, node: ClassNode, output: FileOutput): Partial<CompiledFile> {
  const { types } = reader;
  const origin = readOriginClass(reader, node);
  if (origin instanceof Refusal) throw origin;

  const { matched, warnings } = marksOf(reader, node);
  const plans = origin.markers.map((use) => planAdapter(origin, use, { types, explains: false }));
  const isClosed = node.members.end < node.end;
  return {
    // Without its closing brace the class has a syntax error, and no place for new members.
    edits: isClosed ? emitClass(origin, plans, parameterFacts(types, origin), output) : [],
    problems: [
      ...warnings,
      ...origin.problems,
      ...mappedJson(reader, node),
      ...idleDecorators(reader, node),
      ...loadProblems(reader, node.getSourceFile(), origin),
      ...plans.flatMap((plan) => plan.problems.filter((p) => !p.isRepeat)),
    ],
    used: [...origin.members, ...origin.unannotated].flatMap(({ span, twin = span }) => [
      span.start,
      twin.start,
    ]),
    matched,
  };
}
