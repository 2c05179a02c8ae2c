/** What every host needs to know to merge our problems with its compiler's diagnostics. */
import type { Span } from "../model/source.js";
import type { CompiledFile } from "./compile-file.js";

const neverRead = [6133, 6138];

/** Whether the compiler calls a member unused that generated code reads. */
export function isFalselyUnused(
  compiled: CompiledFile | undefined,
  code: number,
  start: number | undefined,
): boolean {
  return start !== undefined && neverRead.includes(code) && !!compiled?.used.has(start);
}

/** Where an option is written. Undefined if it comes from a file that this one extends. */
export function optionSpan(config: string, option: string | undefined): Span | undefined {
  const plugins = config.indexOf('"plugins"');
  const key = JSON.stringify(option ?? "plugins");
  const start = plugins < 0 ? -1 : config.indexOf(key, plugins);
  return start < 0 ? undefined : { start, end: start + key.length };
}
