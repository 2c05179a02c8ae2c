/** The host for ttypescript's `(program, config)`. It changes the JavaScript, and not the types. */
import type ts from "typescript";
import { analyse, type Analysis } from "../classic/both-passes.js";
import { allDiagnostics, formatDiagnostics, isErrorDiagnostic } from "../classic/diagnostics.js";
import type { TypeScript } from "../classic/internals.js";
import { editTransformer } from "../classic/transformer.js";
import { entryIn, parseOptions } from "../model/options.js";
import { compilerOf } from "../project/installation.js";

/** ts-patch passes both of these, ttypescript its compiler, and other callers neither. */
export interface Extras {
  readonly ts?: TypeScript;
  readonly addDiagnostic?: (diagnostic: ts.Diagnostic) => unknown;
}

/** A builder asks for the transformer once for each file. */
const analyses = new WeakMap<ts.Program, Analysis>();

export function transformEmit(
  program: ts.Program,
  config: object | undefined,
  { ts = compilerOf(program), addDiagnostic }: Extras = {},
): ts.TransformerFactory<ts.SourceFile> {
  function report(diagnostic: ts.Diagnostic): void {
    const isError = isErrorDiagnostic(ts, diagnostic);
    if (isError && addDiagnostic) return void addDiagnostic(diagnostic);
    process.stderr.write(formatDiagnostics(ts, [diagnostic]));
    // This signature has no way to return a diagnostic, and the build must still fail.
    if (isError) process.exitCode = 1;
  }
  let analysis = analyses.get(program);
  if (!analysis) {
    const settings = parseOptions(config ?? entryIn(program.getCompilerOptions().plugins));
    analyses.set(program, (analysis = analyse(ts, program, settings)));
    allDiagnostics(analysis).forEach(report);
  }
  const { files } = analysis;
  return editTransformer(ts, ({ fileName }) => files.get(fileName)?.edits, report);
}
