/**
 * The Nest CLI plugin. Nest shows it a program that is already made, and takes only transformers
 * back. So that program is told to leave checking and emitting to the one that has the getters.
 */
import type ts from "typescript";
import { analyse, type Analysis } from "../classic/both-passes.js";
import { compilingProgram } from "../classic/compiling-program.js";
import { allDiagnostics, formatDiagnostics, isErrorDiagnostic } from "../classic/diagnostics.js";
import { internalProgram } from "../classic/internals.js";
import { editTransformer } from "../classic/transformer.js";
import { entryIn, parseOptions } from "../model/options.js";
import type { Transformer } from "../model/public-types.js";
import { refreshTypesFiles } from "../pipeline/types-file.js";
import { compilerOf } from "../project/installation.js";

const analyses = new WeakMap<object, Analysis>();

/** As the Nest CLI calls it. The options come from the tsconfig's entry. */
export function before(_options: object, given: object): Transformer {
  const program = given as ts.Program;
  let analysis = analyses.get(program);
  if (!analysis) {
    const settings = parseOptions(entryIn(program.getCompilerOptions().plugins));
    analyses.set(program, (analysis = analyse(compilerOf(program), program, settings)));
    refreshTypesFiles(program.getRootFileNames(), analysis.injections);
    if (analysis.program !== program) adopt(program, analysis);
    else compilingProgram(analysis);
  }
  // For Nest's webpack builder, which may emit from another program of the same files.
  const { ts, files } = analysis;
  const report = (fault: ts.Diagnostic) =>
    void process.stderr.write(formatDiagnostics(ts, [fault]));
  return editTransformer(ts, ({ fileName }) => files.get(fileName)?.edits, report) as Transformer;
}

function adopt(given: ts.Program, analysis: Analysis): void {
  const { ts, files } = analysis;
  const program = internalProgram(given);
  const typed = internalProgram(compilingProgram(analysis));
  const own = (file: ts.SourceFile | undefined) => file && typed.getSourceFile(file.fileName);
  const all = allDiagnostics(analysis);
  const errors = all.filter((each) => isErrorDiagnostic(ts, each));
  process.stderr.write(
    formatDiagnostics(
      ts,
      all.filter((each) => !errors.includes(each)),
    ),
  );

  // Under watch, Nest has asked for the diagnostics by now. So the emit reports ours, if it can.
  const reported = new Set<string>();
  const keyOf = ({ file, start, code }: ts.Diagnostic) => `${file?.fileName} ${start} ${code}`;
  const isNew = (each: ts.Diagnostic) => !reported.has(keyOf(each));
  program.emit = (file, write, token, onlyDeclarations, custom, ...rest) => {
    const [isForSignature] = rest as unknown[];
    // A change of types alone can change our JavaScript, which Nest's builder does not expect.
    const isWhole = !isForSignature && files.has(file?.fileName ?? "");
    const only = isWhole ? undefined : onlyDeclarations;
    const result = typed.emit(own(file), write, token, only, custom, ...rest);
    const ours = errors.filter((each) => isWhole && each.file === own(file) && isNew(each));
    for (const each of ours) reported.add(keyOf(each));
    return { ...result, diagnostics: [...result.diagnostics, ...ours] };
  };
  for (const method of ["getSemanticDiagnostics", "getBindAndCheckDiagnostics"] as const) {
    program[method] = (file, ...rest) => typed[method](own(file), ...rest).filter(isNew);
  }
  program.getOptionsDiagnostics = (token) => typed.getOptionsDiagnostics(token);
  program.getDeclarationDiagnostics = (file, token) =>
    typed.getDeclarationDiagnostics(own(file), token);
  program.getTypeChecker = () => typed.getTypeChecker();
}
