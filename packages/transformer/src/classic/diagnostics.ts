/** Turns problems into the compiler's diagnostics, and drops those that our changes make false. */
import type ts from "typescript";
import { isError, type Message, type ProjectProblem } from "../model/problems.js";
import type { Span } from "../model/source.js";
import { isFalseAlarm, optionSpan } from "../pipeline/diagnostics.js";
import { noteOnCompilerError } from "../read/markers/forgotten.js";
import type { Reader } from "../read/program/reader.js";
import type { Analysis } from "./both-passes.js";
import { isGrafted } from "./graft.js";
import { configOf, type TypeScript } from "./internals.js";

export function toDiagnostic(
  ts: TypeScript,
  message: Message,
  file: ts.SourceFile | undefined,
  span: Span | undefined,
): ts.Diagnostic {
  return {
    code: message.code,
    category: isError(message) ? ts.DiagnosticCategory.Error : ts.DiagnosticCategory.Warning,
    messageText: message.text,
    file: span && file,
    start: span?.start,
    length: span && span.end - span.start,
  };
}

/** Our diagnostics of one file, or of all. */
export function fileDiagnostics({ ts, program, files }: Analysis, fileName?: string) {
  return (fileName === undefined ? [...files.keys()] : [fileName]).flatMap((name) =>
    (files.get(name)?.problems ?? []).map((problem) =>
      toDiagnostic(ts, problem, program.getSourceFile(name), problem.span),
    ),
  );
}

export function projectDiagnostics({ ts, program, problems }: Analysis) {
  const config = configOf(program).file;
  return problems.map((problem: ProjectProblem) =>
    problem.file
      ? toDiagnostic(ts, problem, program.getSourceFile(problem.file), problem.span)
      : toDiagnostic(ts, problem, config, config && optionSpan(config.text, problem.option)),
  );
}

export function allDiagnostics(analysis: Analysis): ts.Diagnostic[] {
  return [...projectDiagnostics(analysis), ...fileDiagnostics(analysis)];
}

/** For hosts that fail on every diagnostic that a program gives them. */
export function printWarnings(analysis: Analysis): void {
  const { ts } = analysis;
  const warnings = allDiagnostics(analysis).filter((each) => !isErrorDiagnostic(ts, each));
  if (warnings.length > 0) process.stderr.write(formatDiagnostics(ts, warnings));
}

/** The compiler's diagnostics, without those in the text that `graft` appends, and false alarms. */
export function stillTrue({ ts, files, reader }: Analysis, diagnostics: readonly ts.Diagnostic[]) {
  const isInAppendix = ({ file, start }: ts.DiagnosticRelatedInformation) =>
    !!file && files.has(file.fileName) && isGrafted(start, file);
  return diagnostics
    .filter((each) => !isInAppendix(each))
    .filter(({ file, code, start }) => !isFalseAlarm(files.get(file?.fileName ?? ""), code, start))
    .map((each) => (reader ? withNote(ts, reader, each) : each))
    .map((each) =>
      each.relatedInformation?.some(isInAppendix)
        ? { ...each, relatedInformation: each.relatedInformation.filter((it) => !isInAppendix(it)) }
        : each,
    );
}

/** Adds what we know to a diagnostic of the compiler's. */
export function withNote<D extends ts.Diagnostic>(
  ts: TypeScript,
  reader: Reader,
  diagnostic: D,
): D {
  const { code, category, messageText } = diagnostic;
  const note = noteOnCompilerError(
    reader,
    code,
    ts.flattenDiagnosticMessageText(messageText, "\n"),
  );
  if (!note) return diagnostic;
  const chain = typeof messageText === "string" ? { code, category, messageText } : messageText;
  const next = [...(chain.next ?? []), { code, category, messageText: note }];
  return { ...diagnostic, messageText: { ...chain, next } };
}

export function isErrorDiagnostic(ts: TypeScript, { category }: ts.Diagnostic): boolean {
  return category === ts.DiagnosticCategory.Error;
}

export function formatDiagnostics(ts: TypeScript, diagnostics: readonly ts.Diagnostic[]): string {
  return ts.formatDiagnostics(diagnostics, {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: (fileName) => fileName,
    getNewLine: () => "\n",
  });
}
