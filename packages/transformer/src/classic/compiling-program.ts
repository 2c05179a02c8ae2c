import type ts from "typescript";
import type { Analysis } from "./both-passes.js";
import {
  fileDiagnostics,
  isErrorDiagnostic,
  projectDiagnostics,
  stillTrue,
} from "./diagnostics.js";
import { unmapGrafts } from "./graft.js";
import { internalProgram } from "./internals.js";
import { editTransformer } from "./transformer.js";

/**
 * Makes the analysed program report our errors and emit our code, for any caller. Warnings are left
 * to the caller, since `tsc` fails on every diagnostic that it is given.
 */
export function compilingProgram(analysis: Analysis): ts.Program {
  const { ts, files } = analysis;
  const program = internalProgram(analysis.program);
  const stock = { ...program };
  const errorsIn = (all: ts.Diagnostic[]) => all.filter((each) => isErrorDiagnostic(ts, each));

  const optionErrors = errorsIn(projectDiagnostics(analysis));
  if (optionErrors.length > 0) {
    // After an error in the options `tsc` skips the semantic diagnostics, so we add them here.
    program.getOptionsDiagnostics = (token) => [
      ...stock.getOptionsDiagnostics(token),
      ...optionErrors,
      ...program.getSemanticDiagnostics(undefined, token),
    ];
  }
  if (files.size === 0) return program;

  for (const method of ["getSemanticDiagnostics", "getBindAndCheckDiagnostics"] as const) {
    program[method] = (file, ...rest) => [
      ...stillTrue(analysis, stock[method](file, ...rest)),
      ...errorsIn(fileDiagnostics(analysis, file?.fileName)),
    ];
  }
  program.emit = (file, write, token, onlyDeclarations, custom, ...rest) => {
    const faults: ts.Diagnostic[] = [];
    const ours = editTransformer(
      ts,
      ({ fileName }) => files.get(fileName)?.edits,
      (fault) => faults.push(fault),
    );
    const declarations = () => (node: ts.SourceFile | ts.Bundle) =>
      ts.isSourceFile(node) && files.has(node.fileName) ? unmapGrafts(ts, node) : node;
    const transformers = {
      ...custom,
      before: [ours, ...(custom?.before ?? [])],
      afterDeclarations: [declarations, ...(custom?.afterDeclarations ?? [])],
    };
    const result = stock.emit(file, write, token, onlyDeclarations, transformers, ...rest);
    return faults.length > 0
      ? { ...result, diagnostics: [...result.diagnostics, ...faults] }
      : result;
  };
  return program;
}
