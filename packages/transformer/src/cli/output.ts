import path from "node:path";
import { styleText } from "node:util";
import type { Outcome } from "../incremental/rebuild.js";
import type { Report } from "../model/build.js";
import { textIfPresent, withSlashes } from "../model/files.js";
import { isError } from "../model/problems.js";

type Style = Parameters<typeof styleText>[0];

export function styled(style: Style, text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;
}

export function relative(fileName: string): string {
  return withSlashes(path.relative(process.cwd(), fileName)) || ".";
}

/** Shows what is being done until the next call, on a terminal only. */
export function progress(text = ""): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

/** With these options `tsc` describes its own run, which we do not have. */
const aboutTheRun = [
  ...["explainFiles", "diagnostics", "extendedDiagnostics", "traceResolution"],
  ...["generateTrace", "generateCpuProfile"],
];

export function printOutcomes(
  outcomes: readonly Outcome[],
  reports: readonly Report[],
  isPretty: boolean,
): void {
  printReports(reports, isPretty);
  for (const { options, sources, outputs } of outcomes) {
    if (options.listEmittedFiles) for (const name of outputs) console.log(`TSFILE: ${name}`);
    if (options.listFiles) for (const name of sources) console.log(name);
  }
  for (const name of aboutTheRun.filter((it) => outcomes.some(({ options }) => options[it])))
    console.error(`"${name}" has no effect here. To see it, run tsc with --noEmit.`);
}

export function printReports(reports: readonly Report[], isPretty = false): void {
  for (const report of reports) {
    const { file, line, column, severity, code, text } = report;
    const position = isPretty ? `:${line}:${column} - ` : `(${line},${column}): `;
    const place = file ? styled("cyan", relative(file)) + position : "";
    const kind = styled(isError(report) ? "red" : "yellow", severity);
    console.log(`${place}${kind} ${styled("gray", `TS${code}:`)} ${text}`);
    if (isPretty) console.log(excerpt(report));
  }
}

/** The report's line of source, underlined as `tsc --pretty` does. */
function excerpt({ file, line = 1, column = 1, length = 1 }: Report): string {
  const source =
    file &&
    textIfPresent(file)
      ?.replace(/^\uFEFF/, "")
      .split(/\r\n?|\n/)[line - 1];
  if (!source || source.includes("\0")) return "";
  const marks = "~".repeat(Math.max(1, Math.min(length, source.length - column + 1)));
  const gutter = (text: string) => styled("inverse", text.padStart(String(line).length));
  const shown = source.replaceAll("\t", " ").trimEnd();
  return `\n${gutter(String(line))} ${shown}\n${gutter("")} ${" ".repeat(column - 1)}${styled("red", marks)}\n`;
}

export function printJson(reports: readonly Report[]): void {
  const rows = reports.map(({ file, line, column, severity, code, text }) => ({
    file: file ? relative(file) : null,
    line: line ?? null,
    column: column ?? null,
    severity,
    code,
    message: text,
  }));
  console.log(JSON.stringify(rows, undefined, 2));
}

export function summary(reports: readonly Report[]): string {
  const count = reports.filter(isError).length;
  return `Found ${count} error${count === 1 ? "" : "s"}.`;
}
