/** The two passes on TypeScript 7, which takes changed files as text. */
import path from "node:path";
import type ts from "typescript";
import { isOwnFile, type BuiltFile, type Part } from "../model/build.js";
import type { Settings } from "../model/options.js";
import type { ProjectProblem } from "../model/problems.js";
import type { Injection } from "../model/source.js";
import { compileFile, type CompiledFile } from "../pipeline/compile-file.js";
import { projectProblems } from "../pipeline/project-problems.js";
import type { InjectionsByFile } from "../pipeline/types-file.js";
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
  /** The texts that the program has in place of those on disk. All positions are in these. */
  readonly typed: ReadonlyMap<string, Rewritten>;
  /** The files that concern us. */
  readonly files: ReadonlyMap<string, CompiledFile>;
  /** Every file that was looked at. */
  readonly heads: ReadonlyMap<string, Pick<BuiltFile, "imports" | "isGlobal">>;
  readonly injections: InjectionsByFile;
  readonly reader: Reader;
  /** Undefined where they are as before. */
  readonly problems: readonly ProjectProblem[] | undefined;
}

/** With `part`, only its files are analysed, and what they import gets its getters from before. */
export function analyse(
  project: NativeProject,
  { rules, problems }: Settings,
  part?: Part,
): NativeAnalysis {
  const open = (program: Sync.Program) => {
    const directory = path.posix.dirname(project.configPath);
    const compiler = nativeCompiler(project.native, program, directory, (name) =>
      project.resolve(name),
    );
    return { program, compiler, reader: createReader(compiler, rules) };
  };
  const names = part ? [...part.files] : project.source.getSourceFileNames().filter(isOwnFile);
  project.narrowTo(undefined);
  let first = open(project.source);
  let sources = first.compiler.filesAt(names);

  // The compiler and we count bytes that are not UTF-8 differently, so it is given our reading.
  const mended = sources.filter(({ text }) => text.includes("\uFFFD"));
  const typed = new Map(mended.map(({ fileName, text }) => [fileName, withInjections(text, [])]));
  if (mended.length > 0) {
    first = open(project.programWith(typed));
    sources = first.compiler.filesAt(names);
  }

  const imports = first.compiler.importsOfAll(sources);
  const heads = new Map(
    sources.map((file) => [
      file.fileName,
      { imports: imports.get(file)!, isGlobal: isGlobal(file) },
    ]),
  );
  first.compiler.prefetch(sources.flatMap((file) => likelyQuestions(first.reader, file, "marks")));
  const injections = new Map<string, readonly Injection[]>();
  for (const file of sources) {
    const survey = surveyFile(first.reader, file);
    if (!survey.isRelevant) continue;
    injections.set(file.fileName, survey.injections);
    typed.set(file.fileName, withInjections(file.text, survey.injections));
  }
  const redoesProject = !part || part.redoesProject || rules.length > 0;
  const needed = part ? neededBy(part, heads) : [];
  // A smaller program is quicker to make, and the project's own reports need the whole.
  if (!redoesProject) project.narrowTo(needed);
  const hadGetters = (name: string) =>
    !heads.has(name) && part?.earlier.get(name)?.injections.length;
  for (const { fileName, text } of first.compiler.filesAt(needed.filter(hadGetters))) {
    typed.set(fileName, withInjections(text, part!.earlier.get(fileName)!.injections));
  }

  const { program, compiler, reader } =
    typed.size > 0 || !redoesProject ? open(project.programWith(typed)) : first;
  const relevant = compiler.filesAt([...injections.keys()]);
  compiler.prefetch(relevant.flatMap((file) => likelyQuestions(reader, file, "members")));
  const files = new Map(relevant.map((file) => [file.fileName, compileFile(reader, file)]));
  const unchanged = [...(part?.earlier ?? [])].flatMap(([name, file]) =>
    heads.has(name) ? [] : file,
  );
  const found = redoesProject
    ? [...problems, ...projectProblems(reader, [...files.values(), ...unchanged])]
    : undefined;
  return { program, typed, files, heads, injections, reader, problems: found };
}

function isGlobal(file: ts.SourceFile): boolean {
  const isModule = !!(file as { externalModuleIndicator?: unknown }).externalModuleIndicator;
  return isModule
    ? /\bdeclare\s+(global|module)\b|<reference\s|\bexport\s+as\s+namespace\b/.test(file.text)
    : !file.fileName.endsWith(".json");
}

/**
 * The project's files that the changed ones need: what they import, what is global, and one importer
 * of each package, since a package may declare globals too.
 */
function neededBy({ earlier }: Part, heads: NativeAnalysis["heads"]): string[] {
  const reached = new Set(heads.keys());
  const follow = (start: Iterable<string>) => {
    for (const name of start) reached.add(name);
    for (const name of reached) {
      for (const next of (heads.get(name) ?? earlier.get(name))?.imports ?? []) reached.add(next);
    }
  };
  follow([...earlier].flatMap(([name, { isGlobal }]) => (isGlobal ? name : [])));
  for (const [name, { imports }] of earlier) {
    if (!heads.has(name) && imports.some((each) => !earlier.has(each) && !reached.has(each)))
      follow([name]);
  }
  return [...earlier.keys()].filter((name) => reached.has(name));
}
