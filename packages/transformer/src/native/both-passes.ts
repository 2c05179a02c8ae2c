/**
 * The two passes on TypeScript 7, which takes changed files as text. The first finds the getters. The
 * second runs on a program in whose texts they are written, and plans and checks.
 */
import type { Findings, Part } from "../model/build.js";
import type { ProjectProblem } from "../model/problems.js";
import type { Injection } from "../model/source.js";
import { compileFile, type CompiledFile } from "../pipeline/compile-file.js";
import { projectProblems } from "../pipeline/project-problems.js";
import { surveyFile } from "../read/first-pass.js";
import { likelyQuestions } from "../read/likely-questions.js";
import { createReader, type Reader } from "../read/program/reader.js";
import type { Rewritten } from "../text/rewrite.js";
import { withInjections } from "../text/text-edits.js";
import { nativeCompiler } from "./compiler.js";
import type { Sync } from "./modules.js";
import type { NativeProject } from "./project.js";

export interface NativeAnalysis {
  readonly program: Sync.Program;
  /** The texts that the program has in place of those on disk. Positions are in these. */
  readonly typed: ReadonlyMap<string, Rewritten>;
  /** The files that have markers or annotations. */
  readonly files: ReadonlyMap<string, CompiledFile>;
  readonly findings: ReadonlyMap<string, Findings>;
  readonly reader: Reader;
  /** Unlike the files' problems, these have positions in the texts on disk. */
  readonly problems: readonly ProjectProblem[] | "unchanged";
}

/** With `part`, only its files are analysed. The program is always the whole project's. */
export function analyse(project: NativeProject, part?: Part): NativeAnalysis {
  const names = project.files
    .filter(({ fileName, isOwn }) => isOwn && (!part || part.files.has(fileName)))
    .map(({ fileName }) => fileName);
  const { first, typed, injections } = firstPass(project, names);

  // The files that the part depends on get the getters that an earlier build found.
  const earlier = (name: string) => part?.kept.get(name)?.injections ?? [];
  const context = [...(part?.context ?? [])].filter((name) => earlier(name).length > 0);
  for (const { fileName, text } of first.compiler.filesAt(context))
    typed.set(fileName, withInjections(text, earlier(fileName)));

  const { program, compiler, reader } = typed.size > 0 ? open(project, typed) : first;
  const relevant = compiler.filesAt([...injections.keys()]);
  compiler.prefetch(likelyQuestions(reader, relevant, "members"));
  const files = new Map(relevant.map((file) => [file.fileName, compileFile(reader, file)]));
  const findings = new Map<string, Findings>();
  for (const [name, { matched }] of files)
    findings.set(name, { injections: injections.get(name)!, matched });

  // Finding the project's problems needs every file's tree. A full build has fetched those of the
  // first program, and a rebuild avoids it where it can.
  const { rules, problems: ofOptions } = project.config.settings;
  const areUnchanged = part && !part.affectsProjectProblems && part.kept.size > 0 && !rules.length;
  const all = [...findings.values(), ...(part?.kept.values() ?? [])];
  const problems = areUnchanged
    ? "unchanged"
    : [...ofOptions, ...projectProblems(first.reader, all)];
  return { program, typed, files, findings, reader, problems };
}

function firstPass(project: NativeProject, names: readonly string[]) {
  const asWritten = open(project, new Map());
  // The compiler and we count bytes that are not UTF-8 differently, so it is given our reading.
  const garbled = asWritten.compiler.filesAt(names).filter(({ text }) => text.includes("\uFFFD"));
  const typed = new Map(garbled.map(({ fileName, text }) => [fileName, withInjections(text, [])]));
  const first = typed.size > 0 ? open(project, typed) : asWritten;

  const sources = first.compiler.filesAt(names);
  first.compiler.prefetch(likelyQuestions(first.reader, sources, "marks"));
  const injections = new Map<string, readonly Injection[]>();
  for (const file of sources) {
    const survey = surveyFile(first.reader, file);
    if (!survey.isRelevant) continue;
    injections.set(file.fileName, survey.injections);
    typed.set(file.fileName, withInjections(file.text, survey.injections));
  }
  return { first, typed, injections };
}

function open(project: NativeProject, typed: ReadonlyMap<string, Rewritten>) {
  const { native, directory, config } = project;
  const program = typed.size > 0 ? project.programWith(typed) : project.source;
  const resolve = (specifier: string) => project.resolve(specifier);
  const programWith = (options: object) => project.programWith(typed, options);
  const compiler = nativeCompiler(native, program, directory, resolve, programWith);
  return {
    program,
    compiler,
    reader: createReader(compiler, config.settings.rules, config.settings),
  };
}
