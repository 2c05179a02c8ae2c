/** The long-lived program of one tsconfig, for the hosts that are not given one. */
import path from "node:path";
import type ts from "typescript";
import { analyse, withRuleModules, type Analysis } from "../classic/both-passes.js";
import { compilingProgram } from "../classic/compiling-program.js";
import { recordOf } from "../classic/dependencies.js";
import {
  readSourcesOfReferences,
  unpatchedCreateProgram,
  type TypeScript,
} from "../classic/internals.js";
import { noArguments, type CommandLine } from "../model/build.js";
import type { DependencyRecord } from "../model/dependencies.js";
import { isBelow } from "../model/files.js";
import { entryIn, parseOptions, type Settings } from "../model/options.js";
import { predicateFiles } from "../read/markers/predicate.js";
import { isComponent } from "../text/components.js";
import { FileCache } from "./file-cache.js";
import { LearnedImports, type Unresolved } from "./learned-imports.js";
import { allowNewerNames, type Installation } from "./installation.js";

export interface ProjectSetUp {
  readonly installation: Installation;
  /** It need not exist: the project then has only the files that it is shown. */
  readonly configPath: string;
  readonly commandLine?: CommandLine | undefined;
  /** The options that the host needs in place of the tsconfig's. */
  readonly adjust?: (options: ts.CompilerOptions) => ts.CompilerOptions;
  /** Unless it is set, an import gets the file that it names, as in a bundler. */
  readonly references?: References | undefined;
}

/** What an import of a referenced project gets, whether it names a source or an output. */
export type References =
  /** The output, as under `tsc -b`. `unwritten` holds those that are not on disk. */
  | { readonly read: "outputs"; readonly unwritten: ReadonlyMap<string, string> }
  /** The source, as in an editor. The project need not have been built. */
  | { readonly read: "sources" };

/** One program, and what has been worked out about it so far. */
interface Generation {
  readonly source: ts.Program;
  record?: DependencyRecord;
  analysis?: Analysis;
  /** The imports that only a tool could resolve. */
  readonly unresolved: readonly Unresolved[];
}

export class Project {
  readonly ts: TypeScript;
  config: ts.ParsedCommandLine;
  /** The tsconfig, what it extends, and the `select` rules' predicates. They need not exist. */
  configFiles: readonly string[] = [];
  private readonly files: FileCache;
  private readonly imports: LearnedImports;
  private readonly extraRoots = new Set<string>();
  private host: ts.CompilerHost | undefined;
  /** A program whose resolutions still hold, for the next one to reuse. */
  private reusable: ts.Program | undefined;
  private current: Generation | undefined;

  constructor(private readonly setUp: ProjectSetUp) {
    this.ts = setUp.installation.ts;
    const unwritten = setUp.references?.read === "outputs" ? setUp.references.unwritten : undefined;
    this.files = new FileCache(setUp.installation, unwritten ?? new Map());
    this.imports = new LearnedImports(this.ts);
    this.config = this.readConfig();
  }

  get configPath(): string {
    return this.setUp.configPath;
  }

  /** The tsconfig files that this one refers to. */
  get references(): string[] {
    return (this.config.projectReferences ?? []).map(this.ts.resolveProjectReferencePath);
  }

  /** The folders in which the tsconfig's `include` looks for files. */
  get includedFolders(): string[] {
    return Object.keys(this.config.wildcardDirectories ?? {});
  }

  get settings(): Settings {
    return parseOptions(entryIn(this.config.options.plugins));
  }

  /** The program as the user wrote it. */
  get source(): ts.Program {
    return this.generation.source;
  }

  get record(): DependencyRecord {
    return (this.generation.record ??= recordOf(this.ts, this.source, this.settings.rules));
  }

  /** Its program reports our errors and emits our code. */
  get analysis(): Analysis {
    const { generation } = this;
    if (!generation.analysis) {
      generation.analysis = analyse(this.ts, generation.source, this.settings, this.host);
      compilingProgram(generation.analysis);
    }
    return generation.analysis;
  }

  get unresolved(): readonly Unresolved[] {
    return this.generation.unresolved;
  }

  /** Takes the file that a tool has found for each of the `unresolved` imports. */
  learn(wanted: readonly Unresolved[], paths: readonly (string | undefined)[]): void {
    const { options } = this.config;
    const host = (this.host ??= this.files.hostFor(options));
    const found = wanted.filter((each, at) => this.imports.learn(each, paths[at], options, host));
    if (found.length > 0) this.reusable = this.current = undefined;
    else if (this.current)
      this.current = {
        ...this.current,
        unresolved: this.imports.unresolvedIn(this.current.source),
      };
  }

  /** Catches up with the disk. */
  refresh(): void {
    const hasChanged = this.files.refresh();
    const before = this.config;
    const config = this.readConfig();
    if (!hasChanged && before.fileNames.join() === config.fileNames.join()) return;
    if (JSON.stringify(before.options) !== JSON.stringify(config.options)) this.host = undefined;
    this.config = config;
    this.imports.forgetStale(this.files.fileExists);
    this.reusable = this.current = undefined;
  }

  /** Makes the file part of the program, with the text that a tool holds. Returns that text. */
  show(fileName: string, given: string): string {
    // Tools read everything as UTF-8, which leaves a byte-order mark in, and ruins UTF-16.
    const text =
      (given.includes("\0") && this.files.read(fileName)) || given.replace(/^\uFEFF/, "");
    if (this.files.assume(fileName, text)) this.current = undefined;
    if (!this.source.getSourceFile(fileName)) {
      this.extraRoots.add(fileName);
      this.current = undefined;
    }
    return text;
  }

  /** Whether the tsconfig's `include` would take the file in, if it were TypeScript on disk. */
  covers(fileName: string): boolean {
    const name = fileName.toLowerCase();
    return this.includedFolders.some((folder) => isBelow(folder.toLowerCase(), name));
  }

  private get generation(): Generation {
    while (!this.current) {
      const { options, fileNames, projectReferences } = this.config;
      const shown = [...this.extraRoots].filter((name) => this.files.read(name) !== undefined);
      const { references } = this.setUp;
      const host = this.imports.hostFor((this.host ??= this.files.hostFor(options)), options);
      if (references?.read === "sources") readSourcesOfReferences(host);
      this.reusable = unpatchedCreateProgram(this.ts)({
        rootNames: [...fileNames, ...shown],
        options,
        projectReferences: references && projectReferences,
        configFileParsingDiagnostics: this.ts.getConfigFileParsingDiagnostics(this.config),
        host,
        oldProgram: this.reusable,
      });
      const source = withRuleModules(this.ts, this.reusable, this.settings.rules, host);
      const unresolved = this.imports.unresolvedIn(source);
      this.current = { source, unresolved };
      // A component needs no tool where its path is relative, or goes through `paths`.
      const isFound = (each: Unresolved) =>
        isComponent(each.specifier) &&
        this.imports.learn(each, each.specifier, options, host, false);
      if (unresolved.filter(isFound).length > 0) this.reusable = this.current = undefined;
    }
    return this.current;
  }

  private readConfig(): ts.ParsedCommandLine {
    const { ts, files } = this;
    const { configPath, adjust, installation, commandLine = noArguments } = this.setUp;
    const given = { ...commandLine.options } as ts.CompilerOptions;
    if (commandLine.fileNames.length > 0)
      return { options: given, fileNames: [...commandLine.fileNames], errors: [] };

    const directory = path.posix.dirname(configPath);
    const text = files.read(configPath);
    const json = ts.readJsonConfigFile(configPath, () => text ?? '{ "files": [] }');
    const readFile = (name: string) => files.read(name);
    const host = { ...ts.sys, readFile, fileExists: files.fileExists };
    const config = ts.parseJsonSourceFileConfigFileContent(
      json,
      host,
      directory,
      given,
      configPath,
    );
    allowNewerNames(installation, config);
    // In place, since the options hold the parsed tsconfig in a property that a copy would lose.
    Object.assign(config.options, adjust?.({ ...config.options }));

    const { rules } = parseOptions(entryIn(config.options.plugins));
    const others = [...(json.extendedSourceFiles ?? []), ...predicateFiles(directory, rules)];
    this.configFiles = [configPath, ...others];
    // Once they are read, `refresh` notices a change to them.
    this.configFiles.forEach(readFile);
    return config;
  }
}
