/** The first pass over a whole program. */
import type ts from "typescript";
import type { SelectRule } from "../model/public-types.js";
import { candidatesIn, surveyFile, type Survey } from "../read/first-pass.js";
import { createReader } from "../read/program/reader.js";
import { classicCompiler, targetOf } from "./compiler.js";
import { carriedOver } from "./first-pass-reuse.js";
import type { TypeScript } from "./internals.js";
import { inputsOf, sameImports, staleFiles, type Inputs } from "./staleness.js";

export interface ProgramSurvey {
  readonly inputs: Inputs;
  /** The files with a candidate class. A survey that still holds is the same object as before. */
  readonly files: ReadonlyMap<string, Survey>;
}

/** False where the runtime's types are not in the program, so that nothing can be ours. */
export function mayConcernUs(program: ts.Program, rules: readonly SelectRule[]): boolean {
  const declaresMarker = (file: ts.SourceFile) =>
    !program.isSourceFileDefaultLibrary(file) && file.text.includes('"~definition"');
  return rules.length > 0 || program.getSourceFiles().some(declaresMarker);
}

export function surveyProgram(
  ts: TypeScript,
  program: ts.Program,
  rules: readonly SelectRule[],
  previous?: ProgramSurvey,
): ProgramSurvey {
  const inputs = inputsOf(ts, program, rules);
  const isStale = staleFiles(previous?.inputs, inputs);
  const reader = createReader(classicCompiler(ts, program), rules);

  function reused(file: ts.SourceFile): Survey | undefined {
    const { fileName } = file;
    const [survey, before] = [previous?.files.get(fileName), previous?.inputs.files.get(fileName)];
    if (!survey || !before || !sameImports(before, inputs.files.get(fileName))) return undefined;
    const parseEarlier = () =>
      before.text === file.text
        ? file
        : ts.createSourceFile(fileName, before.text, file.languageVersion);
    return carriedOver(reader, survey, file, parseEarlier, (specifier) => {
      const target = targetOf(program, file, specifier);
      return !!target && !isStale(target.fileName);
    });
  }

  function fresh(file: ts.SourceFile): Survey {
    program.getTypeChecker(); // It gives the nodes their parents.
    return surveyFile(reader, file);
  }

  const files = new Map<string, Survey>();
  for (const file of program.getSourceFiles()) {
    const { fileName } = file;
    if (!isStale(fileName)) {
      const kept = previous?.files.get(fileName);
      if (kept) files.set(fileName, kept);
    } else if (isEmitted(program, file) && candidatesIn(reader, file).length > 0) {
      files.set(fileName, reused(file) ?? fresh(file));
    }
  }
  return { inputs, files };
}

function isEmitted(program: ts.Program, file: ts.SourceFile): boolean {
  return (
    !program.isSourceFileFromExternalLibrary(file) || !file.fileName.includes("/node_modules/")
  );
}
