/** Compiles one module at a time, for the tools that ask file by file. */
import { createHash } from "node:crypto";
import fs from "node:fs";
import type ts from "typescript";
import type { Analysis } from "../../classic/both-passes.js";
import * as diagnostics from "../../classic/diagnostics.js";
import type { TypeScript } from "../../classic/internals.js";
import { Refusal } from "../../model/problems.js";
import { refreshTypesFiles } from "../../pipeline/types-file.js";
import { ProjectFinder } from "../../project/project-finder.js";
import { withSlashes, type Project } from "../../project/project.js";
import { classesIn, isDecorated } from "../../read/program/syntax.js";
import { isComponent, scriptsOf } from "./components.js";
import { declarationsOf, editedText, javaScript, moduleOptions, type Output } from "./output.js";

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
  /** Files whose change can change the result. */
  readonly dependencies: readonly string[];
}

export interface ModulesSetUp {
  readonly tsconfig?: string | undefined;
  /** The tool has no TypeScript step after ours, so it needs JavaScript, and no JSX in it. */
  readonly isLastStep?: boolean;
  /** The tool reads no source map from us, so lines have to keep their numbers. */
  readonly keepsLines?: boolean;
}

export const typeScriptFile = /(?<!\.d)\.[cm]?tsx?$/;

export function isOwnSource(path: string): boolean {
  return (typeScriptFile.test(path) || isComponent(path)) && !/[\\/]node_modules[\\/]/.test(path);
}

/** In any encoding that TypeScript reads, though tools read all of them as UTF-8. */
export const mayHoldClass = (text: string) => /c\0?l\0?a\0?s\0?s(?!\w)/.test(text);

export class Modules {
  private readonly projects: ProjectFinder;
  private readonly warned = new Set<string>();
  private readonly refreshed = new WeakSet<Analysis>();

  constructor(private readonly setUp: ModulesSetUp = {}) {
    const adjust = (ts: TypeScript) => (options: ts.CompilerOptions) =>
      moduleOptions(ts, options, !!setUp.isLastStep);
    this.projects = new ProjectFinder({ tsconfig: setUp.tsconfig, adjust });
  }

  /** Says that files may have changed. */
  invalidate(): void {
    this.projects.invalidate();
    this.warned.clear();
  }

  projectOf(path: string): Project {
    return this.projects.of(withSlashes(path));
  }

  /** `query` is what follows the path in the module's id. A plugin may serve other text for it. */
  compile(path: string, text: string, query = ""): CompiledModule | undefined {
    if (!isOwnSource(path) || !mayHoldClass(text)) return undefined;
    try {
      return this.compileFile(withSlashes(path), text, query);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const message = `error TS${error.reason.code}: ${error.message}`;
      return { error: { message }, warnings: [], dependencies: [] };
    }
  }

  /** A source's declarations with the getters; undefined where its project marks nothing. */
  declarations(path: string): string | undefined {
    const { analysis } = this.projectOf(path);
    return analysis.files.size > 0 ? declarationsOf(analysis, withSlashes(path)) : undefined;
  }

  /** Brings the types file of a source's project up to date. */
  refreshTypes({ analysis, config }: Project): void {
    if (this.refreshed.has(analysis)) return;
    this.refreshed.add(analysis);
    refreshTypesFiles(config.fileNames, analysis.injections);
  }

  private compileFile(path: string, given: string, query: string): CompiledModule | undefined {
    const scripts = isComponent(path) ? scriptsOf(given) : undefined;
    if (isComponent(path) && !mayHoldClass(scripts?.text ?? "")) return undefined;
    const fileName = scripts ? `${path}.${scripts.language}` : nameFor(path, given, query);
    const project = this.projects.of(fileName);
    const text = project.show(fileName, scripts?.text ?? given);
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
      output = edited ?? javaScript(analysis, source, errors);
    }
    const error = errors.length > 0 ? locate(errors) : undefined;
    return { output, error, warnings, dependencies: dependenciesOf(project, fileName) };
  }
}

/** Ours may stay in a file that has no edits, and few tools can lower them. */
function hasDecorators({ ts, analysis }: Project, fileName: string): boolean {
  const file = analysis.files.has(fileName) ? analysis.program.getSourceFile(fileName) : undefined;
  return !!file && classesIn(ts, file).some((node) => isDecorated(ts, node));
}

/** Text that a plugin has made for a query must not stand in for the file that others import. */
function nameFor(path: string, text: string, query: string): string {
  if (!query || fs.readFileSync(path, "utf8") === text) return path;
  const digest = createHash("sha256").update(query).digest("hex").slice(0, 8);
  return path.replace(/\.\w+$/, `.${digest}$&`);
}

/** None for a file that no edit elsewhere is likely to make ours, so watchers stay as they were. */
function dependenciesOf(project: Project, fileName: string): string[] {
  const { ts, analysis, settings } = project;
  const classes = classesIn(ts, analysis.program.getSourceFile(fileName)!);
  const mayBecomeOurs =
    (settings.rules.length > 0 && classes.length > 0) ||
    (analysis.files.size > 0 && classes.some((node) => isDecorated(ts, node)));
  if (!mayBecomeOurs && !analysis.files.has(fileName)) return [];
  // A package changes as a whole, and its manifest with it.
  const names = [...project.dependenciesOf(fileName).keys()].map((name) =>
    name.replace(/^(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\/.*/, "$1/package.json"),
  );
  return [...new Set(names)].filter((name) => name !== fileName && fs.existsSync(name));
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
