import path from "node:path";
import { styleText } from "node:util";
import type { Report } from "../model/build.js";
import { isError } from "../model/problems.js";

type Style = Parameters<typeof styleText>[0];

export function styled(style: Style, text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;
}

export function relative(fileName: string): string {
  return path.relative(process.cwd(), fileName).replaceAll("\\", "/");
}

/** Shows what is being done until the next call, on a terminal only. */
export function progress(text = ""): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

export function printReports(reports: readonly Report[]): void {
  for (const report of reports) {
    const { file, line, column, severity, code, text } = report;
    const place = file ? `${styled("cyan", relative(file))}(${line},${column}): ` : "";
    const kind = styled(isError(report) ? "red" : "yellow", severity);
    console.log(`${place}${kind} ${styled("gray", `TS${code}:`)} ${text}`);
  }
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
