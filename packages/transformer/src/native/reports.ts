/** Puts TypeScript 7's diagnostics and our problems at their places in the user's own text. */
import fs from "node:fs";
import type { Report } from "../model/build.js";
import type { Message } from "../model/problems.js";
import { isFalseAlarm, optionSpan } from "../pipeline/diagnostics.js";
import { forgottenMarkerNote } from "../read/markers/forgotten.js";
import { reportAt } from "../text/reports.js";
import type { NativeAnalysis } from "./both-passes.js";
import type { Sync } from "./modules.js";

const errorCategory = 1;

export function compilerReports(
  { typed, files, reader }: NativeAnalysis,
  diagnostics: readonly Sync.Diagnostic[],
): Report[] {
  return diagnostics.flatMap((diagnostic): Report[] => {
    const { code, category, fileName, pos, startPosition } = diagnostic;
    const text = flatten(diagnostic, 1);
    const note = forgottenMarkerNote(reader, code, text);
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
          ...message,
        },
      ];
    }
    const start = file.toOriginal(pos);
    if (start === undefined || isFalseAlarm(files.get(fileName), code, pos)) return [];
    return [reportAt(message, { fileName, text: file.original }, start)];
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
  start: number | undefined,
) {
  const file = typed.get(fileName);
  const text = file?.original ?? program.getSourceFile(fileName)?.text ?? "";
  return reportAt(message, { fileName, text }, start && (file?.nearestOriginal(start) ?? start));
}

export function fileReports(analysis: NativeAnalysis): Report[] {
  return [...analysis.files].flatMap(([name, { problems }]) =>
    problems.map((problem) => at(analysis, problem, name, problem.span.start)),
  );
}

export function projectReports(analysis: NativeAnalysis, configPath: string): Report[] | undefined {
  return analysis.problems?.map((problem) => {
    if (problem.file) return at(analysis, problem, problem.file, problem.span?.start);
    const text = fs.readFileSync(configPath, "utf8").replace(/^\uFEFF/, "");
    return reportAt(
      problem,
      { fileName: configPath, text },
      optionSpan(text, problem.option)?.start,
    );
  });
}
