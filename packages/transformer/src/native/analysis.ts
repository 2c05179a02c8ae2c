/** The two passes on TypeScript 7, which takes changed files as text. */
import path from "node:path";

import { modulesOf, type Settings } from "../model/options.js";
import type { ProjectProblem } from "../model/problems.js";
import { compileFile, type CompiledFile } from "../pipeline/compile-file.js";
import { projectProblems } from "../pipeline/project-problems.js";
import { likelyQuestions } from "../read/likely-questions.js";
import { surveyFile } from "../read/injections.js";
import { createReader } from "../read/reader.js";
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
  for (const file of sources) {
    const { isRelevant, injections } = surveyFile(first.reader, file);
    if (isRelevant) typed.set(file.fileName, withInjections(file.text, injections));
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
  const mayDeclare = (name: string) =>
    typed.size > 0 && !/\/lib\.[\w.]*d\.ts$|\/@types\//.test(name);
  const declaring = compiler.filesAt(program.getSourceFileNames().filter(mayDeclare));
  const found = projectProblems(
    reader,
    declaring,
    [...files.values()].map(({ compiled }) => compiled),
  );
  return { program, files, problems: [...problems, ...found] };
}
