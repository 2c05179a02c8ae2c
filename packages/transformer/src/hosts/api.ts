/** The host for the compiler API and for ts-morph. */
import type ts from "typescript";
import { analyse } from "../classic/both-passes.js";
import { compilingProgram } from "../classic/compiling-program.js";
import { allDiagnostics } from "../classic/diagnostics.js";
import { editTransformer } from "../classic/transformer.js";
import { entryIn, parseOptions } from "../model/options.js";
import type { PluginOptions, Transformer } from "../model/public-types.js";
import { compilerOf } from "../project/installation.js";

/** A diagnostic of the caller's compiler, which `formatDiagnostics` takes. */
export interface Diagnostic<File> {
  category: number;
  code: number;
  messageText: string;
  file: File | undefined;
  start: number | undefined;
  length: number | undefined;
}

/** Pass it as `customTransformers`. */
export interface Transformers<File> {
  readonly before: Transformer[];
  readonly afterDeclarations: Transformer[];
  /** Wrapsmith's errors and warnings. A class with an error throws it when it is wrapped. */
  readonly diagnostics: readonly Diagnostic<File>[];
}

/** A `ts.Program`. */
export interface ProgramLike<File> {
  getSourceFiles(): readonly File[];
  getTypeChecker(): object;
}

/**
 * Makes the transformers for a `ts.Program` or a ts-morph `Project`, as it is now. The options
 * default to those of the tsconfig's entry.
 *
 * @example
 * ```ts
 * await project.emit({ customTransformers: createTransformers(project) });
 * ```
 */
export function createTransformers<File>(
  source: { getProgram(): { compilerObject: ProgramLike<File> } } | ProgramLike<File>,
  options?: PluginOptions,
): Transformers<File> {
  const given = "getProgram" in source ? source.getProgram().compilerObject : source;
  // The caller's compiler has the same shapes as ours, under types of its own.
  const program = given as unknown as ts.Program;
  const ts = compilerOf(program);
  const analysis = analyse(
    ts,
    program,
    parseOptions(options ?? entryIn(program.getCompilerOptions().plugins)),
  );
  const { files } = analysis;
  const diagnostics = allDiagnostics(analysis);
  const typed = files.size > 0 ? compilingProgram(analysis) : undefined;

  /** The declarations of the program that has the getters, in place of those that lack them. */
  const declarations = () => (plain: ts.SourceFile) => {
    let result = plain;
    const capture = () => (node: ts.SourceFile | ts.Bundle) => (result = node as ts.SourceFile);
    const file = files.has(plain.fileName) && typed?.getSourceFile(plain.fileName);
    if (file) typed?.emit(file, () => undefined, undefined, true, { afterDeclarations: [capture] });
    return result;
  };
  const before = editTransformer(
    ts,
    ({ fileName }) => files.get(fileName)?.edits,
    (fault) => diagnostics.push(fault),
  );
  return {
    before: [before],
    afterDeclarations: [declarations],
    diagnostics,
  } as unknown as Transformers<File>;
}
