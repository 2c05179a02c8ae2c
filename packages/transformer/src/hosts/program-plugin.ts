/** The host for `"transformProgram": true`. */
import type ts from "typescript";
import { analyse } from "../classic/both-passes.js";
import { compilingProgram } from "../classic/compiling-program.js";
import { printWarnings } from "../classic/diagnostics.js";
import type { TypeScript } from "../classic/internals.js";
import { parseOptions, type Settings } from "../model/options.js";
import { messages } from "../model/problems.js";
import { isClassic } from "../model/versions.js";

/** The options that each of our programs was made with, in case we are listed twice. */
const made = new WeakMap<ts.Program, Settings>();

export function transformProgram(
  ts: TypeScript,
  program: ts.Program,
  host: ts.CompilerHost | undefined,
  entry: object,
): ts.Program {
  const settings = parseOptions(entry);
  const earlier = made.get(program);
  if (earlier && JSON.stringify(earlier) === JSON.stringify(settings)) return program;
  if (earlier || !isClassic(ts.version)) {
    const problem = earlier
      ? messages.badOption("select", "differs between two entries. Keep one entry, with all rules")
      : messages.unsupportedCompiler(ts.version);
    return compilingProgram({
      ts,
      program,
      files: new Map(),
      injections: new Map(),
      problems: [problem],
    });
  }
  const analysis = analyse(ts, program, settings, host);
  printWarnings(analysis);
  made.set(analysis.program, settings);
  return compilingProgram(analysis);
}
