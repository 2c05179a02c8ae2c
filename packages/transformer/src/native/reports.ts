/** Puts TypeScript 7's diagnostics and our problems at their places in the user's own text. */
import fs from "node:fs";
import type { Report } from "../model/build.js";
import type { Message } from "../model/problems.js";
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

export function fileReports({ files, typed }: NativeAnalysis): Report[] {
  return [...files].flatMap(([fileName, { problems }]) => {
    const file = typed.get(fileName)!;
    return problems.map((problem) => {
      const start = file.nearestOriginal(problem.span.start);
      const length = file.nearestOriginal(problem.span.end) - start;
      return reportAt(problem, { fileName, text: file.original }, start, length);
    });
  });
}

export function projectReports(
  analysis: NativeAnalysis,
  configPath: string,
): Report[] | "unchanged" {
  if (analysis.problems === "unchanged") return "unchanged";
  return analysis.problems.map((problem) => {
    const { file: fileName, span } = problem;
    if (fileName && span) {
      const { typed, program } = analysis;
      const text = typed.get(fileName)?.original ?? program.getSourceFile(fileName)!.text;
      return reportAt(problem, { fileName, text }, span.start, span.end - span.start);
    }
    const text = fs.readFileSync(configPath, "utf8").replace(/^\uFEFF/, "");
    return reportAt(
      problem,
      { fileName: configPath, text },
      optionSpan(text, problem.option)?.start,
    );
  });
}
