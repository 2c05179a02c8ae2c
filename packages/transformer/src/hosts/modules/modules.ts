/** Compiles one module at a time, for the tools that ask file by file. */
import fs from "node:fs";
import type ts from "typescript";
import type { Analysis } from "../../classic/both-passes.js";
import * as diagnostics from "../../classic/diagnostics.js";
import type { TypeScript } from "../../classic/internals.js";
import { fingerprintOf } from "../../model/dependencies.js";
import { digest } from "../../model/digest.js";
import { isInNodeModules, withSlashes } from "../../model/files.js";
import { Refusal } from "../../model/problems.js";
import { componentOf } from "../../model/specifiers.js";
import { refreshTypesFiles } from "../../pipeline/types-file.js";
import type { Unresolved } from "../../project/learned-imports.js";
import { ProjectFinder } from "../../project/project-finder.js";
import type { Project } from "../../project/project.js";
import { candidatesIn } from "../../read/first-pass.js";
import { classesIn, isDecorated } from "../../read/program/syntax.js";
import { isComponent, scriptsOf } from "../../text/components.js";
import { dependenciesOf, noDependencies, type Dependencies } from "./dependencies.js";
import { declarationsOf, editedText, javaScript, moduleOptions, nodeOptions } from "./output.js";
import type { Format, Output } from "./output.js";

export interface Located {
  readonly message: string;
  /** Lines count from 1 and columns from 0, as bundlers have it. */
  readonly loc?: { readonly file: string; readonly line: number; readonly column: number };
}

export interface CompiledModule {
  /** Undefined where the file holds nothing of ours. */
  readonly output?: Output | undefined;
  readonly error: Located | undefined;
  readonly warnings: readonly Located[];
  readonly dependencies: Dependencies;
  /** Whether compiling it again could give another result. Call `invalidate` first. */
  readonly isStale: () => boolean;
}

export interface ModulesSetUp {
  readonly tsconfig?: string | undefined;
  /** The tool has no TypeScript step after ours, so it needs JavaScript, and no JSX in it. */
  readonly isLastStep?: boolean;
  /** The tool reads no source map from us, so lines have to keep their numbers. */
  readonly keepsLines?: boolean;
  /** Set where Node runs the output, each module in the format that this gives. */
  readonly formatOf?: (path: string) => Format;
}

/** The file that a tool loads for an import, if any. */
export type Resolve = (specifier: string, importer: string) => Promise<string | undefined>;

export const typeScriptFile = /(?<!\.d)\.[cm]?tsx?$/;

export function isOwnSource(path: string): boolean {
  return (typeScriptFile.test(path) || isComponent(path)) && !isInNodeModules(path);
}

/** Whether the text has the word "class". The zeros match UTF-16 that a tool has read as UTF-8. */
export const mayHoldClass = (text: string) => /c\0?l\0?a\0?s\0?s(?!\w)/.test(text);

export class Modules {
  private readonly projects: ProjectFinder;
  private readonly warned = new Set<string>();
  private resolving = Promise.resolve();
  private readonly refreshed = new WeakSet<Analysis>();

  constructor(private readonly setUp: ModulesSetUp = {}) {
    const adjust = (ts: TypeScript) => (options: ts.CompilerOptions) =>
      setUp.formatOf ? nodeOptions(ts, options) : moduleOptions(ts, options, !!setUp.isLastStep);
    // Our loader for Node runs a referenced project from its sources, so the types must be theirs.
    const references = setUp.formatOf && ({ read: "sources" } as const);
    this.projects = new ProjectFinder({ tsconfig: setUp.tsconfig, adjust, references });
  }

  /** Says that files may have changed. */
  invalidate(): void {
    this.projects.invalidate();
    this.warned.clear();
  }

  projectOf(path: string): Project {
    return this.projects.of(withSlashes(path));
  }

  withReferences(project: Project): Project[] {
    return [...this.projects.withReferences(project)];
  }

  /** `query` is what follows the path in the module's id. A plugin may serve other text for it. */
  compile(path: string, text: string, query = ""): CompiledModule | undefined {
    if (!isOwnSource(path) || !mayHoldClass(text)) return undefined;
    try {
      return this.compileFile(withSlashes(path), text, query);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const message = `error TS${error.reason.code}: ${error.message}`;
      return {
        error: { message },
        warnings: [],
        dependencies: noDependencies,
        isStale: () => true,
      };
    }
  }

  /**
   * Asks the tool for the imports that the compiler cannot resolve, ahead of `compile`. Undefined where
   * there are none, so that a hook can stay synchronous.
   */
  resolveImports(
    path: string,
    text: string,
    query: string,
    resolve: Resolve,
  ): Promise<void> | undefined {
    if (!isOwnSource(path) || !mayHoldClass(text)) return undefined;
    const unresolved = () => {
      try {
        const { project } = this.show(withSlashes(path), text, query) ?? {};
        return project?.unresolved.length ? project : undefined;
      } catch (error) {
        // `compile` reports it.
        if (error instanceof Refusal) return undefined;
        throw error;
      }
    };
    if (!unresolved()) return undefined;
    // One at a time, since modules load side by side and would all ask the same.
    const done = this.resolving.then(async () => {
      for (let project; (project = unresolved());) {
        const all = project.unresolved;
        const ask = ({ specifier, importer }: Unresolved) =>
          resolve(specifier, componentOf(importer)).catch(() => undefined);
        project.learn(all, await Promise.all(all.map(ask)));
      }
    });
    // A failure belongs to this module, and not to those that queue behind it.
    this.resolving = done.catch(() => undefined);
    return done;
  }

  /** The JavaScript of a module that holds nothing of ours, as `tsc` would emit it. */
  transpile(path: string, given: string): CompiledModule {
    const fileName = withSlashes(path);
    const project = this.projects.of(fileName);
    const source = { fileName, path: fileName, text: project.show(fileName, given) };
    const errors: ts.Diagnostic[] = [];
    const output = javaScript(project.analysis, source, errors, this.setUp.formatOf?.(path));
    const error = errors.length > 0 ? located(project.ts, errors, fileName, fileName) : undefined;
    return { output, error, warnings: [], ...this.tracked(project, fileName) };
  }

  /** A source's declarations with the getters; undefined where its project marks nothing. */
  declarations(path: string): string | undefined {
    const { analysis } = this.projectOf(path);
    return analysis.files.size > 0 ? declarationsOf(analysis, withSlashes(path)) : undefined;
  }

  /** Brings the project's types files up to date, once for each analysis. */
  private refreshTypes({ analysis, source }: Project): void {
    if (this.refreshed.has(analysis)) return;
    this.refreshed.add(analysis);
    refreshTypesFiles(
      source.getSourceFiles().map(({ fileName }) => fileName),
      analysis.injections,
    );
  }

  /** Makes the text that the tool holds part of its project. */
  private show(path: string, given: string, query: string) {
    const scripts = isComponent(path) ? scriptsOf(given) : undefined;
    if (isComponent(path) && !mayHoldClass(scripts?.text ?? "")) return undefined;
    const fileName = scripts ? `${path}.${scripts.language}` : nameFor(path, given, query);
    const project = this.projects.of(fileName);
    return { project, fileName, scripts, text: project.show(fileName, scripts?.text ?? given) };
  }

  private compileFile(path: string, given: string, query: string): CompiledModule | undefined {
    const shown = this.show(path, given, query);
    if (!shown) return undefined;
    const { project, fileName, scripts, text } = shown;
    const { analysis, ts } = project;
    this.refreshTypes(project);

    const found = [
      ...diagnostics.projectDiagnostics(analysis),
      ...diagnostics.fileDiagnostics(analysis, fileName),
    ];
    const errors = found.filter((each) => diagnostics.isErrorDiagnostic(ts, each));
    const locate = (all: readonly ts.Diagnostic[]) => located(ts, all, fileName, path);
    const warnings = found
      .filter((each) => !errors.includes(each))
      .map((each) => locate([each]))
      .filter(({ message }) => !this.warned.has(message) && this.warned.add(message));

    // Even with errors: webpack goes on, and would add its own about the decorators.
    let output: Output | undefined;
    const { edits = [], problems = [] } = analysis.files.get(fileName) ?? {};
    if (edits.length + problems.length > 0 || hasDecorators(project, fileName)) {
      const source = { fileName, path, text, whole: scripts && given };
      const edited = this.setUp.isLastStep
        ? undefined
        : editedText(analysis, source, this.setUp.keepsLines);
      output = edited ?? javaScript(analysis, source, errors, this.setUp.formatOf?.(path));
    }
    const error = errors.length > 0 ? locate(errors) : undefined;
    const tracking = mayBecomeOurs(project, fileName)
      ? this.tracked(project, fileName)
      : independent;
    return { output, error, warnings, ...tracking };
  }

  private tracked(project: Project, fileName: string) {
    const fingerprint = ({ record }: Project) => fingerprintOf(record, [fileName]);
    const before = fingerprint(project);
    return {
      dependencies: dependenciesOf(project, fileName),
      isStale: () => fingerprint(this.projects.of(fileName)) !== before,
    };
  }
}

const independent = { dependencies: noDependencies, isStale: () => false };

/** Without a candidate class, no edit to another file can give this one edits or problems. */
function mayBecomeOurs({ ts, source, settings }: Project, fileName: string): boolean {
  return candidatesIn({ ts, rules: settings.rules }, source.getSourceFile(fileName)!).length > 0;
}

/** Our decorators may stay in a file that has no edits, and few tools can lower decorators. */
function hasDecorators({ ts, analysis }: Project, fileName: string): boolean {
  const file = analysis.files.has(fileName) ? analysis.program.getSourceFile(fileName) : undefined;
  return !!file && classesIn(ts, file).some((node) => isDecorated(ts, node));
}

/** Text that a plugin has made for a query must not stand in for the file that others import. */
function nameFor(path: string, text: string, query: string): string {
  if (!query || fs.readFileSync(path, "utf8") === text) return path;
  return path.replace(/\.\w+$/, `.${digest(query).slice(0, 8)}$&`);
}

/** All the diagnostics in one message, at the place of the first: a bundler stops at one error. */
function located(ts: TypeScript, all: readonly ts.Diagnostic[], alias: string, path: string) {
  const baseOf = (name: string) => name.slice(name.lastIndexOf("/") + 1);
  const text = diagnostics.formatDiagnostics(ts, all).trimEnd();
  const message = text.replaceAll(baseOf(alias), baseOf(path));
  const { file, start } = all[0] ?? {};
  if (!file || start === undefined) return { message };
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  const name = file.fileName === alias ? path : file.fileName;
  return { message, loc: { file: name, line: line + 1, column: character } };
}

/** For hosts with no channel of their own: prints the warnings, and throws the error. */
export function outputOrThrow(compiled: CompiledModule | undefined): Output | undefined {
  for (const { message } of compiled?.warnings ?? []) process.stderr.write(`${message}\n`);
  const message = compiled?.error?.message;
  // Our stack would only hide the place in the user's file.
  if (message) throw Object.assign(new Error(message), { stack: message });
  return compiled?.output;
}
