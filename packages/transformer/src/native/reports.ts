/** Puts TypeScript 7's diagnostics and our problems at their places in the user's own text. */
import fs from "node:fs";
import type { Report } from "../model/build.js";
import type { Message } from "../model/problems.js";
import type { Span } from "../model/source.js";
import { isFalseAlarm, optionSpan } from "../pipeline/diagnostics.js";
import { noteOnCompilerError } from "../read/markers/forgotten.js";
import { reportAt } from "../text/reports.js";
import type { NativeAnalysis } from "./both-passes.js";
import type { Sync } from "./modules.js";

const errorCategory = 1;

export function compilerReports(
  { typed, files, reader }: NativeAnalysis,
  diagnostics: readonly Sync.Diagnostic[],
): Report[] {
  return diagnostics.flatMap((diagnostic): Report[] => {
    const { code, category, fileName, pos, end, startPosition } = diagnostic;
    const text = flatten(diagnostic, 1);
    const note = noteOnCompilerError(reader, code, text);
    const message: Message = {
      code,
      severity: category === errorCategory ? "error" : "warning",
      text: note ? `${text}\n  ${note}` : text,
    };
    const file = fileName && typed.get(fileName);
    if (!file) {
      if (!fileName || !startPosition) return [message];
      return [
        {
          file: fileName,
          line: startPosition.line + 1,
          column: startPosition.character + 1,
          length: end - pos,
          ...message,
        },
      ];
    }
    const start = file.toOriginal(pos);
    if (start === undefined || isFalseAlarm(files.get(fileName), code, pos)) return [];
    return [
      reportAt(
        message,
        { fileName, text: file.original },
        start,
        file.nearestOriginal(end) - start,
      ),
    ];
  });
}

function flatten({ text, messageChain = [] }: Sync.Diagnostic, depth: number): string {
  return [text, ...messageChain.map((next) => "  ".repeat(depth) + flatten(next, depth + 1))].join(
    "\n",
  );
}

function at(
  { program, typed }: NativeAnalysis,
  message: Message,
  fileName: string,
  span: Span | undefined,
) {
  const file = typed.get(fileName);
  const text = file?.original ?? program.getSourceFile(fileName)?.text ?? "";
  if (!span) return reportAt(message, undefined, undefined);
  const original = (position: number) => file?.nearestOriginal(position) ?? position;
  const start = original(span.start);
  return reportAt(message, { fileName, text }, start, original(span.end) - start);
}

export function fileReports(analysis: NativeAnalysis): Report[] {
  return [...analysis.files].flatMap(([name, { problems }]) =>
    problems.map((problem) => at(analysis, problem, name, problem.span)),
  );
}

export function projectReports(
  analysis: NativeAnalysis,
  configPath: string,
): Report[] | "unchanged" {
  if (analysis.problems === "unchanged") return "unchanged";
  return analysis.problems.map((problem) => {
    if (problem.file) return at(analysis, problem, problem.file, problem.span);
    const text = fs.readFileSync(configPath, "utf8").replace(/^\uFEFF/, "");
    return reportAt(
      problem,
      { fileName: configPath, text },
      optionSpan(text, problem.option)?.start,
    );
  });
}
