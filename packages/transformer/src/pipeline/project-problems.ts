import { messages, Refusal, type ProjectProblem } from "../model/problems.js";
import { sameNameWarnings } from "../read/annotations/same-names.js";
import { selectorFor } from "../read/markers/select.js";
import { wronglySerialized } from "../read/nest/serializers.js";
import { uncheckedParameters } from "../read/nest/unchecked.js";
import { mayUseNest } from "../read/nest/exports.js";
import type { Reader } from "../read/program/reader.js";
import type { CompiledFile } from "./compile-file.js";

/**
 * Whether a file's text can bear on {@link projectProblems}, where there are no `select` rules: it may
 * declare an annotation, or hold a handler or a pipe of Nest's.
 */
export function mayAffectProjectProblems(text: string): boolean {
  return /\b(const|let|var)\s+[\w$]+\s*[:=][^;]*?[(<]\s*["'`]/.test(text) || mayUseNest(text);
}

/** What can be told only from the whole program. */
export function projectProblems(
  reader: Reader,
  compiled: readonly Pick<CompiledFile, "matched">[],
): ProjectProblem[] {
  const matched = new Set(compiled.flatMap((file) => file.matched));
  const rules = reader.rules.flatMap((rule, index) => {
    const selector = selectorFor(reader, rule);
    if (selector instanceof Refusal) return [{ ...selector.reason, option: "select" }];
    if (matched.has(index)) return [];
    return [{ ...messages.nothingSelected(index + 1, rule.marker.export), option: "select" }];
  });
  const ofNest = () => [...uncheckedParameters(reader), ...wronglySerialized(reader)];
  if (compiled.length > 0) return [...rules, ...sameNameWarnings(reader), ...ofNest()];
  // Nothing is marked here, but a Nest app may take all of its `@Json` classes from a package.
  const hasNest = reader.compiler.resolveModule("@nestjs/common");
  return hasNest ? [...rules, ...ofNest()] : rules;
}
