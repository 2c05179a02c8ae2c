/** Steps into `nest build`, whose program is already made when its plugins load. */
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import type ts from "typescript";
import { internalProgram, type TypeScript } from "../../classic/internals.js";

/** Makes Nest's program leave checking and emitting to the one that has the getters. */
export function delegate(nests: ts.Program, ours: ts.Program): void {
  const [program, typed] = [internalProgram(nests), internalProgram(ours)];
  const own = (file: ts.SourceFile | undefined) => file && typed.getSourceFile(file.fileName);
  program.emit = (file, ...rest) => typed.emit(own(file), ...rest);
  program.getSemanticDiagnostics = (file, ...rest) =>
    typed.getSemanticDiagnostics(own(file), ...rest);
  program.getBindAndCheckDiagnostics = (file, ...rest) =>
    typed.getBindAndCheckDiagnostics(own(file), ...rest);
  program.getDeclarationDiagnostics = (file, token) =>
    typed.getDeclarationDiagnostics(own(file), token);
  program.getOptionsDiagnostics = (token) => typed.getOptionsDiagnostics(token);
  program.getTypeChecker = () => typed.getTypeChecker();
}

/**
 * By a `.tsbuildinfo`, Nest's builder skips the files whose JavaScript it takes for unchanged, and ours
 * changes with the types that they import. It has chosen before we are asked, so none may be left.
 */
export function switchOffBuildInfo(ts: TypeScript, program: ts.Program): void {
  const fileName = ts.getTsBuildInfoEmitOutputFilePath(program.getCompilerOptions());
  if (!fileName) return;
  if (fs.existsSync(fileName)) {
    // Another compiler left it, and this build has trusted it. So the command starts over.
    fs.rmSync(fileName);
    const args = [...process.execArgv, ...process.argv.slice(1)];
    process.exit(spawnSync(process.execPath, args, { stdio: "inherit" }).status ?? 1);
  }
  internalProgram(program).emitBuildInfo = () => ({ emitSkipped: true, diagnostics: [] });
}
