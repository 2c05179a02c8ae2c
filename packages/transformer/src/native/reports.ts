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
  { files, reader }: NativeAnalysis,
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
    const file = fileName && files.get(fileName);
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
    const start = file.typed.toOriginal(pos);
    if (start === undefined || isFalseAlarm(file.compiled, code, pos)) return [];
    return [reportAt(message, { fileName, text: file.typed.original }, start)];
  });
}

function flatten({ text, messageChain = [] }: Sync.Diagnostic, depth: number): string {
  return [text, ...messageChain.map((next) => "  ".repeat(depth) + flatten(next, depth + 1))].join(
    "\n",
  );
}

export function ownReports(
  { program, files, problems }: NativeAnalysis,
  configPath: string,
): Report[] {
  const at = (message: Message, fileName: string, start: number | undefined) => {
    const typed = files.get(fileName)?.typed;
    const text = typed?.original ?? program.getSourceFile(fileName)?.text ?? "";
    return reportAt(message, { fileName, text }, start && (typed?.nearestOriginal(start) ?? start));
  };
  const config = () => ({
    fileName: configPath,
    text: fs.readFileSync(configPath, "utf8").replace(/^\uFEFF/, ""),
  });
  return [
    ...problems.map((problem) =>
      problem.file
        ? at(problem, problem.file, problem.span?.start)
        : reportAt(problem, config(), optionSpan(config().text, problem.option)?.start),
    ),
    ...[...files].flatMap(([name, { compiled }]) =>
      compiled.problems.map((problem) => at(problem, name, problem.span.start)),
    ),
  ];
}
