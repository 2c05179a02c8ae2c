/**
 * Runs the pipeline over a program. It takes two passes, since a member may fit its binding only
 * once other classes have their getters: the first finds the getters, the second sees them.
 */
import type ts from "typescript";
import { digest } from "../model/digest.js";
import { modulesOf, type Settings } from "../model/options.js";
import type { ProjectProblem } from "../model/problems.js";
import type { SelectRule } from "../model/public-types.js";
import { isTypesFile } from "../model/source.js";
import { compileFile, type CompiledFile } from "../pipeline/compile-file.js";
import { projectProblems } from "../pipeline/project-problems.js";
import type { InjectionsByFile } from "../pipeline/types-file.js";
import type { Survey } from "../read/first-pass.js";
import { createReader, type Reader } from "../read/program/reader.js";
import { classicCompiler, resolveFromConfig } from "./compiler.js";
import { deriveProgram } from "./derived-program.js";
import { mayConcernUs, surveyProgram, type ProgramSurvey } from "./first-pass.js";
import { graft, parseLike } from "./graft.js";
import { internalFile, type TypeScript } from "./internals.js";

export interface Analysis {
  readonly ts: TypeScript;
  /** The program in which marked classes have their getters. */
  readonly program: ts.Program;
  /** The files that have markers or annotations, by name. */
  readonly files: ReadonlyMap<string, CompiledFile>;
  readonly injections: InjectionsByFile;
  /** Undefined where the program has no marker, annotation or `select` rule. */
  readonly reader?: Reader;
  readonly problems: readonly ProjectProblem[];
}

/**
 * The first pass's last results for each project. A rebuild has a new program, so the key is something
 * that stays the same: a watcher's host or, in a language service, its first library file.
 */
const lastSurveys = new WeakMap<object, ProgramSurvey>();
const results = new WeakMap<Survey, { file: ts.SourceFile; compiled?: CompiledFile }>();

export function analyse(
  ts: TypeScript,
  given: ts.Program,
  { rules, docs, problems }: Settings,
  host?: ts.CompilerHost,
): Analysis {
  const untouched = { ts, program: given, files: new Map(), injections: new Map(), problems };
  if (!mayConcernUs(given, rules)) return untouched;
  const source = withRuleModules(ts, given, rules, host);
  const [library] = source.getSourceFiles();
  const anchor = library && internalFile(library).scriptSnapshot ? library : host;
  const survey = surveyProgram(ts, source, rules, anchor && lastSurveys.get(anchor));
  if (anchor) lastSurveys.set(anchor, survey);
  const blanks = source
    .getSourceFiles()
    .filter(({ fileName, text }) => text && isTypesFile(fileName))
    .map((file) => [file.fileName, blank(ts, file)] as const);
  if (survey.files.size + rules.length + blanks.length === 0) return untouched;

  const relevant = [...survey.files]
    .filter(([, { isRelevant }]) => isRelevant)
    .map(([name, found]) => {
      const original = source.getSourceFile(name)!;
      const result = results.get(found) ?? { file: graft(ts, original, found.injections) };
      results.set(found, result);
      return { name, found, result, version: versionOf(original) };
    });
  // A fresh checker is needed even if no file changes: the first pass's questions would have
  // changed the order in which this one prints unions.
  const typed = new Map([
    ...blanks,
    ...relevant.map(({ name, result }) => [name, result.file] as const),
  ]);
  const program = deriveProgram(ts, source, host, { files: typed });
  const reader = createReader(classicCompiler(ts, program), rules, { docs });
  program.getTypeChecker();

  const files = new Map<string, CompiledFile>();
  for (const { name, found, result, version } of relevant) {
    if (!result.compiled) {
      result.compiled = compileFile(reader, result.file);
      internalFile(result.file).version = version([found, result.compiled]);
    }
    files.set(name, result.compiled);
  }
  const found = projectProblems(reader, [...files.values()]);
  const injections = new Map(relevant.map(({ name, found }) => [name, found.injections]));
  return { ts, program, files, injections, reader, problems: [...problems, ...found] };
}

function blank(ts: TypeScript, file: ts.SourceFile): ts.SourceFile {
  return Object.assign(parseLike(ts, file, ""), { version: versionOf(file)("blank") });
}

/**
 * An incremental build knows a file by its version. With our results in it, the file is built again
 * whenever they change, whichever other file or option was the cause.
 */
function versionOf(file: ts.SourceFile): (results: unknown) => string | undefined {
  const { version, scriptSnapshot } = internalFile(file);
  // A language service would see a version that it did not give, and start over on every call.
  if (version === undefined || scriptSnapshot) return () => version;
  return (results) => digest([version, results]);
}

/** Adds the modules that `select` rules name, where no file imports them. */
export function withRuleModules(
  ts: TypeScript,
  program: ts.Program,
  rules: readonly SelectRule[],
  host: ts.CompilerHost | undefined,
): ts.Program {
  const roots = modulesOf(rules).flatMap((specifier) => {
    const names = resolveFromConfig(ts, program, specifier);
    return names.some((name) => program.getSourceFile(name)) ? [] : names.slice(0, 1);
  });
  return roots.length > 0 ? deriveProgram(ts, program, host, { roots }) : program;
}
