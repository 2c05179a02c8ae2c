/**
 * The Nest CLI plugin. Nest takes only transformers from a plugin, and the getters need a program of
 * their own. So we step into its compiler in one of two ways:
 *
 * - Under watch, Nest's builder is given our program, as ts-patch would give it.
 * - In a single build the program is made before any plugin loads, so it is told to pass all
 *   checking and emitting on to ours.
 */
import type ts from "typescript";
import { analyse, type Analysis } from "../classic/both-passes.js";
import { compilingProgram } from "../classic/compiling-program.js";
import { formatDiagnostics, printWarnings } from "../classic/diagnostics.js";
import { editTransformer } from "../classic/transformer.js";
import { entryIn, parseOptions } from "../model/options.js";
import type { Transformer } from "../model/public-types.js";
import { refreshTypesFiles } from "../pipeline/types-file.js";
import { compilerOf } from "../project/installation.js";
import { delegate, switchOffBuildInfo } from "./nest/single-build.js";
import { onEachWatchProgram } from "./nest/watch.js";

const analyses = new WeakMap<ts.Program, Analysis>();

function compile(program: ts.Program, host?: ts.CompilerHost): Analysis {
  const settings = parseOptions(entryIn(program.getCompilerOptions().plugins));
  const analysis = analyse(compilerOf(program), program, settings, host);
  const fileNames = program.getSourceFiles().map(({ fileName }) => fileName);
  refreshTypesFiles(fileNames, analysis.injections);
  printWarnings(analysis);
  analyses.set(compilingProgram(analysis), analysis);
  return analysis;
}

onEachWatchProgram((program, host) => compile(program, host).program);

/** As the Nest CLI calls it. The options come from the tsconfig's entry. */
export function before(_options: object, given: object): Transformer {
  const program = given as ts.Program;
  let analysis = analyses.get(program);
  if (!analysis) {
    analysis = compile(program);
    analyses.set(program, analysis);
    switchOffBuildInfo(analysis.ts, program);
    if (analysis.program !== program) delegate(program, analysis.program);
  }
  return editsOf(analysis) as Transformer;
}

/** For Nest's webpack builder, which asks once, and emits from other programs of the same files. */
function editsOf({ ts, program, files }: Analysis): ts.TransformerFactory<ts.SourceFile> {
  const report = (fault: ts.Diagnostic) => {
    process.stderr.write(formatDiagnostics(ts, [fault]));
    process.exitCode = 1;
  };
  const edits = ({ fileName, text, end }: ts.SourceFile) => {
    const analysed = files.has(fileName) ? program.getSourceFile(fileName) : undefined;
    if (analysed && analysed.text.slice(0, analysed.end) !== text.slice(0, end)) {
      throw new Error(
        `${fileName} has changed since Nest loaded its plugins. To watch with webpack, use ` +
          `"@wrapsmith/transformer/webpack" in its config, in place of the Nest plugin.`,
      );
    }
    return files.get(fileName)?.edits;
  };
  return editTransformer(ts, edits, report);
}
