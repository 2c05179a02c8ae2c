/** Compiles one module for a bundler, all the way to JavaScript: few bundlers handle decorators. */
import type ts from "typescript";
import {
  fileDiagnostics,
  formatDiagnostics,
  isErrorDiagnostic,
} from "../../classic/diagnostics.js";
import { projectDiagnostics } from "../../classic/diagnostics.js";
import type { TypeScript } from "../../classic/internals.js";
import { withSlashes } from "../../classic/project.js";
import { Projects } from "../../classic/projects.js";
import type { BundlerOptions } from "./options.js";

export interface Located {
  readonly message: string;
  /** Lines count from 1 and columns from 0, as bundlers have it. */
  readonly loc?: { readonly file: string; readonly line: number; readonly column: number };
}

interface Output {
  code: string;
  map?: { version: number; names: string[]; sources: string[]; mappings: string };
}

export interface CompiledModule {
  /** Undefined where the file holds nothing of ours. */
  readonly output?: Output | undefined;
  readonly error: Located | undefined;
  readonly warnings: readonly Located[];
  /** Files whose change can change the result. */
  readonly dependencies: readonly string[];
}

export class Modules {
  private readonly projects: Projects;
  private readonly warned = new Set<string>();

  /** With `keepsJsx`, JSX is left for the bundler's own plugins. */
  constructor({ tsconfig }: BundlerOptions, keepsJsx: boolean) {
    const adjust = (ts: TypeScript) => (options: ts.CompilerOptions) =>
      forBundling(ts, options, keepsJsx);
    this.projects = new Projects({ tsconfig, adjust });
  }

  invalidate(): void {
    this.projects.invalidate();
    this.warned.clear();
  }

  compile(path: string, text: string): CompiledModule | undefined {
    if (!/c\0?l\0?a\0?s\0?s/.test(text)) return undefined;
    const fileName = withSlashes(path);
    const project = this.projects.of(fileName);
    project.show(fileName, text);
    const { analysis, ts } = project;
    const diagnostics = [...projectDiagnostics(analysis), ...fileDiagnostics(analysis, fileName)];
    const errors = diagnostics.filter((each) => isErrorDiagnostic(ts, each));
    // Even with errors: webpack goes on, and would add its own about the decorators.
    const output = analysis.files.has(fileName)
      ? emit(analysis.program, fileName, errors)
      : undefined;
    const warnings = diagnostics
      .filter((each) => !isErrorDiagnostic(ts, each))
      .map((each) => locate(ts, [each]))
      .filter(({ message }) => !this.warned.has(message) && this.warned.add(message));
    const dependencies = [...project.dependenciesOf(fileName).keys()].filter(
      (name) => name !== fileName && !name.includes("/node_modules/"),
    );
    return {
      output,
      error: errors.length > 0 ? locate(ts, errors) : undefined,
      warnings,
      dependencies,
    };
  }
}

function emit(program: ts.Program, fileName: string, errors: ts.Diagnostic[]) {
  const file = program.getSourceFile(fileName);
  const output: Output = { code: "" };
  errors.push(...program.getSyntacticDiagnostics(file));
  const { diagnostics } = program.emit(file, (name, text) => {
    if (name.endsWith(".map"))
      output.map = { ...(JSON.parse(text) as Output["map"] & object), sources: [fileName] };
    else output.code = text.replace(/\/\/# sourceMappingURL=\S*\s*$/, "");
  });
  errors.push(...diagnostics);
  return output;
}

/** All the diagnostics in one message, at the place of the first: a bundler stops at one error. */
function locate(ts: TypeScript, diagnostics: readonly ts.Diagnostic[]): Located {
  const message = formatDiagnostics(ts, diagnostics).trimEnd();
  const { file, start } = diagnostics[0] ?? {};
  if (!file || start === undefined) return { message };
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return { message, loc: { file: file.fileName, line: line + 1, column: character } };
}

function forBundling(
  ts: TypeScript,
  options: ts.CompilerOptions,
  keepsJsx: boolean,
): ts.CompilerOptions {
  const { ES2022, ESNext } = ts.ScriptTarget;
  // The newest target that still lowers decorators.
  const newest = Math.max(
    ...Object.values(ts.ScriptTarget)
      .filter((it) => typeof it === "number")
      .filter((it) => it < ESNext),
  );
  const unset = ["outDir", "outFile", "rootDir", "sourceRoot", "mapRoot", "tsBuildInfoFile"];
  const off = [
    ...["noEmit", "noEmitOnError", "emitDeclarationOnly", "declaration", "declarationMap"],
    ...["composite", "incremental", "inlineSourceMap", "rewriteRelativeImportExtensions"],
  ];
  return {
    ...Object.fromEntries(unset.map((name) => [name, undefined])),
    ...Object.fromEntries(off.map((name) => [name, false])),
    target: Math.min(options.target ?? ES2022, newest),
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    jsx: keepsJsx ? ts.JsxEmit.Preserve : options.jsx,
    sourceMap: true,
    inlineSources: true,
    suppressOutputPathCheck: true,
  };
}
