/** Adds to JSON with comments, and changes no character that is already there. */
import { createScanner, type Node } from "jsonc-parser";

/** `text` with `item` as the last entry of an object or array, laid out like its neighbours. */
export function append(text: string, container: Node, item: string): string {
  const last = container.children?.at(-1);
  const close = container.offset + container.length - 1;
  const lastEnd = last ? last.offset + last.length : container.offset + 1;
  const scanner = createScanner(text, true);
  scanner.setPosition(lastEnd);
  scanner.scan();
  const hasComma = text[scanner.getTokenOffset()] === ",";

  // After any comments that follow the last entry, since they are about that one.
  const end = text.slice(0, close).trimEnd().length;
  const lineBreak = /\r\n|\n|\r/.exec(text.slice(end, close))?.[0];
  const indentAt = (offset: number) =>
    /[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset) + 1))![0];
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const indent = last ? indentAt(last.offset) : indentAt(close) + step;
  const padding = !last && end === close && container.type === "object" ? " " : "";
  const lead = lineBreak ? lineBreak + indent : last || container.type === "object" ? " " : "";
  return (
    text.slice(0, lastEnd) +
    (last && !hasComma ? "," : "") +
    text.slice(lastEnd, end) +
    `${lead}${item}${hasComma ? "," : ""}${padding}` +
    text.slice(end)
  );
}

/** A value on one line, spaced as people write it. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const entries = Object.entries(value).map(([key, item]) => `${inline(key)}: ${inline(item)}`);
  return `{ ${entries.join(", ")} }`;
}
