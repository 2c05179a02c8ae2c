/** Lets ts-jest emit, with our edits, and takes the type errors from the program that has the getters. */
import path from "node:path";
import { TsJestCompiler, type CompilerInstance, type ConfigSet } from "ts-jest";
import type ts from "typescript";
import {
  fileDiagnostics,
  formatDiagnostics,
  isErrorDiagnostic,
  projectDiagnostics,
} from "../../classic/diagnostics.js";
import type { TypeScript } from "../../classic/internals.js";
import { editTransformer } from "../../classic/transformer.js";
import { fingerprintOf } from "../../model/dependencies.js";
import { withSlashes } from "../../model/files.js";
import type { Edit } from "../../model/source.js";
import { Project } from "../../project/project.js";
import { ownDigest } from "../../version.js";
import { mayHoldClass, typeScriptFile } from "../modules/modules.js";

type Files = Map<string, string>;

/** Without `useESM`, ts-jest takes every file for CommonJS, whatever the tsconfig says. */
function moduleOptions(ts: TypeScript, options: ts.CompilerOptions, isEsm: boolean) {
  const { module = ts.ModuleKind.ESNext } = options;
  const isEcmaScript = module >= ts.ModuleKind.ES2015 && module <= ts.ModuleKind.ESNext;
  // Only "preserve" allows `import = require` and `export =` beside bundlers' module resolution.
  return !isEsm && isEcmaScript ? { module: ts.ModuleKind.Preserve } : {};
}

export class Compiler implements CompilerInstance {
  private readonly project: Project;
  private readonly emitter: TsJestCompiler;
  private readonly digest = ownDigest();
  private readonly warned = new Set<string>();
  private edits: readonly Edit[] | undefined;
  private run: Files;

  constructor(
    private readonly config: ConfigSet,
    files: Files,
  ) {
    const ts = config.compilerModule;
    const parsed = config.parsedTsConfig as ts.ParsedCommandLine;
    const { options } = parsed;
    const configPath =
      (options.configFilePath as string | undefined) ?? path.join(config.rootDir, "tsconfig.json");
    this.run = files;
    this.project = new Project({
      installation: { ts },
      configPath: withSlashes(configPath),
      // ts-jest reads the tsconfig once; our entry is read again whenever that changes.
      adjust: ({ plugins }) => ({
        ...options,
        ...moduleOptions(ts, options, config.useESM),
        plugins: plugins ?? options.plugins,
      }),
    });
    const ours = editTransformer(
      ts,
      () => this.edits,
      (fault) => this.fail([fault]),
    );
    config.resolvedTransformers.before.unshift({
      name: "wrapsmith",
      version: 1,
      factory: () => ours,
    });
    // ts-jest's own program lacks the getters, so its type errors may be false.
    const quiet = Object.assign(Object.create(config) as ConfigSet, {
      shouldReportDiagnostics: () => false,
      parsedTsConfig: { ...parsed, options: { ...options, noEmitOnError: false } },
    });
    this.emitter = new TsJestCompiler(config.isolatedModules ? config : quiet, files);
  }

  /** What ts-jest's own key leaves out. Jest hands each test file a new map of `files`. */
  fingerprint(text: string, path: string, files: Files): string {
    if (files !== this.run) this.project.refresh();
    this.run = files;
    if (!this.needsProgram(text, path)) return this.digest;
    const fileName = withSlashes(path);
    this.project.show(fileName, text);
    return this.digest + fingerprintOf(this.project.record, [fileName]);
  }

  getResolvedModules(...args: Parameters<CompilerInstance["getResolvedModules"]>) {
    return this.emitter.getResolvedModules(...args);
  }

  getCompiledOutput(...[given, path, options]: Parameters<CompilerInstance["getCompiledOutput"]>) {
    this.edits = undefined;
    if (!this.needsProgram(given, path))
      return this.emitter.getCompiledOutput(given, path, options);
    const fileName = withSlashes(path);
    const text = this.project.show(fileName, given);
    this.check(fileName);
    this.edits = this.project.analysis.files.get(fileName)?.edits;
    return this.emitter.getCompiledOutput(text, path, options);
  }

  private needsProgram(text: string, path: string): boolean {
    return typeScriptFile.test(path) && (!this.config.isolatedModules || mayHoldClass(text));
  }

  private check(fileName: string): void {
    const { analysis, ts } = this.project;
    const ours = [...projectDiagnostics(analysis), ...fileDiagnostics(analysis, fileName)];
    for (const warning of ours.filter((each) => !isErrorDiagnostic(ts, each))) {
      const text = formatDiagnostics(ts, [warning]);
      if (!this.warned.has(text)) process.stderr.write(text);
      this.warned.add(text);
    }
    // Our errors fail the test even where ts-jest is told to ignore type errors.
    const errors = ours.filter((each) => isErrorDiagnostic(ts, each));
    if (errors.length > 0) this.fail(errors);
    if (this.config.isolatedModules || !this.config.shouldReportDiagnostics(fileName)) return;
    const { program } = analysis;
    const file = program.getSourceFile(fileName);
    const found = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ];
    this.config.raiseDiagnostics(found, fileName);
  }

  private fail(diagnostics: readonly ts.Diagnostic[]): never {
    // Jest prints a stack, and ours would only hide the place in the user's file.
    const message = formatDiagnostics(this.project.ts, diagnostics);
    throw Object.assign(new Error(message), { stack: message });
  }
}
