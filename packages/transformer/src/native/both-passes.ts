/** The two passes on TypeScript 7, which takes changed files as text. */
import path from "node:path";

import { modulesOf, type Settings } from "../model/options.js";
import type { ProjectProblem } from "../model/problems.js";
import type { Injection } from "../model/source.js";
import type { InjectionsByFile } from "../pipeline/types-file.js";
import { compileFile, type CompiledFile } from "../pipeline/compile-file.js";
import { projectProblems } from "../pipeline/project-problems.js";
import { likelyQuestions } from "../read/likely-questions.js";
import { surveyFile } from "../read/first-pass.js";
import { createReader, type Reader } from "../read/program/reader.js";
import type { Rewritten } from "../text/rewrite.js";
import { withInjections } from "../text/text-edits.js";
import { nativeCompiler } from "./compiler.js";
import type { NativeProject } from "./project.js";
import type { Sync } from "./modules.js";

export interface NativeFile {
  /** The text that the program has. All positions in `compiled` are in it. */
  readonly typed: Rewritten;
  readonly compiled: CompiledFile;
}

export interface NativeAnalysis {
  readonly program: Sync.Program;
  readonly files: ReadonlyMap<string, NativeFile>;
  readonly injections: InjectionsByFile;
  readonly reader: Reader;
  readonly problems: readonly ProjectProblem[];
}

export function analyse(project: NativeProject, { rules, problems }: Settings): NativeAnalysis {
  const resolve = (specifier: string) => project.resolve(specifier);
  const open = (program: Sync.Program) => {
    const compiler = nativeCompiler(
      project.native,
      program,
      path.posix.dirname(project.configPath),
      resolve,
    );
    return { compiler, reader: createReader(compiler, rules) };
  };
  let source = project.programWith(new Map());
  // Nothing need import the module that a `select` rule names.
  const known = new Set<string>(source.getSourceFileNames());
  const roots = modulesOf(rules)
    .map(resolve)
    .flatMap((names) => (names.some((name) => known.has(name)) ? [] : names.slice(0, 1)));
  if (roots.length > 0) {
    project.extraRoots.push(...roots);
    source = project.programWith(new Map());
  }

  const first = open(source);
  const names = source
    .getSourceFileNames()
    .filter((name) => !/\/node_modules\/|\.d\.[cm]?ts$/.test(name));
  const sources = first.compiler.filesAt(names);
  first.compiler.prefetch(sources.flatMap((file) => likelyQuestions(first.reader, file, "marks")));
  const typed = new Map<string, Rewritten>();
  const injections = new Map<string, readonly Injection[]>();
  for (const file of sources) {
    const survey = surveyFile(first.reader, file);
    if (!survey.isRelevant) continue;
    injections.set(file.fileName, survey.injections);
    typed.set(file.fileName, withInjections(file.text, survey.injections));
  }

  const program = typed.size > 0 ? project.programWith(typed) : source;
  const { compiler, reader } = typed.size > 0 ? open(program) : first;
  const relevant = compiler.filesAt([...typed.keys()]);
  compiler.prefetch(relevant.flatMap((file) => likelyQuestions(reader, file, "members")));
  const files = new Map(
    relevant.map((file) => [
      file.fileName,
      { typed: typed.get(file.fileName)!, compiled: compileFile(reader, file) },
    ]),
  );
  const found = projectProblems(
    reader,
    [...files.values()].map(({ compiled }) => compiled),
  );
  return { program, files, injections, reader, problems: [...problems, ...found] };
}
