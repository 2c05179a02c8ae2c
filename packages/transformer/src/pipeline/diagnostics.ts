/** What every host needs to know to merge our problems with its compiler's diagnostics. */
import type { Problem } from "../model/problems.js";
import type { Span } from "../model/source.js";
import type { CompiledFile } from "./compile-file.js";

const neverRead = [6133, 6138];

/** What the compiler says of a decorator that it cannot call. */
const badCall = [1238, 1239, 1240, 1241, 1270, 1271, 1278, 1279, 1329, 2554, 2555];

/**
 * Whether to drop a diagnostic of the compiler's: it calls a member unused that generated code
 * reads, or it is about a misplaced decorator, for which ours names the mistake.
 */
export function isFalseAlarm(
  compiled: CompiledFile | undefined,
  code: number,
  start: number | undefined,
): boolean {
  if (start === undefined || !compiled) return false;
  if (neverRead.includes(code)) return compiled.used.includes(start);
  const explains = ({ code: ours, span }: Problem) =>
    ours === 87013 && span.start <= start && start < span.end;
  return badCall.includes(code) && compiled.problems.some(explains);
}

/** Where an option is written. Undefined if it comes from a file that this one extends. */
export function optionSpan(config: string, option: string | undefined): Span | undefined {
  const plugins = config.indexOf('"plugins"');
  const key = JSON.stringify(option ?? "plugins");
  const start = plugins < 0 ? -1 : config.indexOf(key, plugins);
  return start < 0 ? undefined : { start, end: start + key.length };
}
