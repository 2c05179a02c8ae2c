/** The first pass over a whole program. */
import type ts from "typescript";
import { staleFiles, type Snapshot } from "../model/dependencies.js";
import type { SelectRule } from "../model/public-types.js";
import { candidatesIn, surveyFile, type Survey } from "../read/first-pass.js";
import { createReader } from "../read/program/reader.js";
import { classicCompiler, targetOf } from "./compiler.js";
import { recordOf } from "./dependencies.js";
import { carriedOver } from "./first-pass-reuse.js";
import type { TypeScript } from "./internals.js";

export interface ProgramSurvey {
  /** It holds no syntax tree, so that an old program can be collected. */
  readonly snapshot: Snapshot;
  /** The files with a candidate class. A survey that still holds is the same object as before. */
  readonly files: ReadonlyMap<string, Survey>;
  /** The texts of those files. */
  readonly texts: ReadonlyMap<string, string>;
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
  const { settings, files: records } = recordOf(ts, program, rules);
  const snapshot = { settings, files: records };
  const stale = staleFiles(previous?.snapshot, snapshot);
  const reader = createReader(classicCompiler(ts, program), rules);

  function reused(file: ts.SourceFile): Survey | undefined {
    const { fileName } = file;
    const [survey, text] = [previous?.files.get(fileName), previous?.texts.get(fileName)];
    const resolvesAlike =
      previous?.snapshot.files.get(fileName)?.resolution === records.get(fileName)?.resolution;
    if (!survey || text === undefined || !resolvesAlike) return undefined;
    const parseEarlier = () =>
      text === file.text ? file : ts.createSourceFile(fileName, text, file.languageVersion);
    return carriedOver(reader, survey, file, parseEarlier, (specifier) => {
      const target = targetOf(program, file, specifier);
      return !!target && !stale.has(target.fileName);
    });
  }

  function fresh(file: ts.SourceFile): Survey {
    program.getTypeChecker(); // It gives the nodes their parents.
    return surveyFile(reader, file);
  }

  function surveyOf(file: ts.SourceFile): Survey | undefined {
    if (!stale.has(file.fileName)) return previous?.files.get(file.fileName);
    const isCandidate = records.get(file.fileName)!.isOwn && candidatesIn(reader, file).length > 0;
    return isCandidate ? (reused(file) ?? fresh(file)) : undefined;
  }

  const [files, texts] = [new Map<string, Survey>(), new Map<string, string>()];
  for (const file of program.getSourceFiles()) {
    const survey = surveyOf(file);
    if (!survey) continue;
    files.set(file.fileName, survey);
    texts.set(file.fileName, file.text);
  }
  return { snapshot, files, texts };
}
