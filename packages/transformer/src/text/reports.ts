import type { Report } from "../model/build.js";
import type { Message } from "../model/problems.js";
import { Lines } from "./lines.js";

export function reportAt(
  { code, severity, text }: Message,
  source: { readonly fileName: string; readonly text: string } | undefined,
  offset: number | undefined,
  length?: number,
): Report {
  if (!source || offset === undefined) return { code, severity, text };
  const [line, column] = new Lines(source.text).placeOf(offset);
  return {
    file: source.fileName,
    line: line + 1,
    column: column + 1,
    length,
    code,
    severity,
    text,
  };
}
