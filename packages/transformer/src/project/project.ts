/** The long-lived program of one tsconfig, for the hosts that are not given one. */
import path from "node:path";
import type ts from "typescript";
import { analyse, type Analysis } from "../classic/both-passes.js";
import { compilingProgram } from "../classic/compiling-program.js";
import { unpatchedCreateProgram, type TypeScript } from "../classic/internals.js";
import { dependenciesOf, inputsOf, type Inputs } from "../classic/staleness.js";
import { entryIn, parseOptions, type Settings } from "../model/options.js";
import { isTypesFile } from "../model/source.js";
import { predicateFiles } from "../read/markers/predicate.js";
import { FileCache } from "./file-cache.js";
import type { Installation } from "./installation.js";

export interface ProjectSetUp {
  readonly installation: Installation;
  /** It need not exist: the project then has only the files that it is shown. */
  readonly configPath: string;
  /** The options that the host needs in place of the tsconfig's. */
  readonly adjust?: (options: ts.CompilerOptions) => ts.CompilerOptions;
  /** Set to read referenced projects' outputs, from here or the disk, and not their sources. */
  readonly builtReferences?: ReadonlyMap<string, string>;
}

export const withSlashes = (fileName: string) => fileName.replaceAll("\\", "/");

export class Project {
  readonly ts: TypeScript;
  config: ts.ParsedCommandLine;
  /** The tsconfig, what it extends, and the `select` rules' predicates. */
  configFiles: readonly string[] = [];
  private readonly files: FileCache;
  private readonly extraRoots = new Set<string>();
  private host: ts.CompilerHost | undefined;
  private previous: ts.Program | undefined;
  private current: { source: ts.Program; inputs?: Inputs; analysis?: Analysis } | undefined;

  constructor(private readonly setUp: ProjectSetUp) {
    this.ts = setUp.installation.ts;
    this.files = new FileCache(setUp.installation, setUp.builtReferences ?? new Map());
    this.config = this.readConfig();
  }

  get configPath(): string {
    return this.setUp.configPath;
  }

  /** Catches up with the disk. */
  refresh(): void {
    const hasChanged = this.files.refresh();
    const before = this.config;
    const config = this.readConfig();
    if (!hasChanged && before.fileNames.join() === config.fileNames.join()) return;
    if (JSON.stringify(before.options) !== JSON.stringify(config.options)) this.host = undefined;
    this.config = config;
    this.previous = this.current = undefined;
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
    return Object.keys(this.config.wildcardDirectories ?? {}).some((folder) =>
      name.startsWith(`${folder.toLowerCase()}/`),
    );
  }

  get settings(): Settings {
    return parseOptions(entryIn(this.config.options.plugins));
  }

  /** Its program reports our errors and emits our code. */
  get analysis(): Analysis {
    const state = this.state;
    if (!state.analysis) {
      state.analysis = analyse(this.ts, state.source, this.settings, this.host);
      compilingProgram(state.analysis);
    }
    return state.analysis;
  }

  /** The files that a file's output depends on, with their texts. Without a name: all files. */
  dependenciesOf(fileName?: string): Map<string, string | undefined> {
    const state = this.state;
    const { inputs } = this;
    const names = fileName ? dependenciesOf(inputs, fileName) : [...inputs.files.keys()];
    const isOwn = (name: string) =>
      !isTypesFile(name) &&
      !state.source.isSourceFileDefaultLibrary(state.source.getSourceFile(name)!);
    const all = [...this.configFiles, ...names.filter(isOwn)];
    return new Map(all.map((name) => [name, this.files.read(name)]));
  }

  get inputs(): Inputs {
    return (this.state.inputs ??= inputsOf(this.ts, this.source, this.settings.rules));
  }

  /** The program as the user wrote it. */
  get source(): ts.Program {
    return this.state.source;
  }

  private get state() {
    if (!this.current) {
      const { options, fileNames, projectReferences } = this.config;
      this.previous = unpatchedCreateProgram(this.ts)({
        rootNames: [...fileNames, ...[...this.extraRoots].filter((name) => this.files.read(name))],
        options,
        projectReferences: this.setUp.builtReferences && projectReferences,
        configFileParsingDiagnostics: this.ts.getConfigFileParsingDiagnostics(this.config),
        host: (this.host ??= this.files.hostFor(options)),
        oldProgram: this.previous,
      });
      this.current = { source: this.previous };
    }
    return this.current;
  }

  private readConfig(): ts.ParsedCommandLine {
    const { ts, files } = this;
    const { configPath, adjust } = this.setUp;
    const directory = path.posix.dirname(configPath);
    const text = files.read(configPath);
    const json = ts.readJsonConfigFile(configPath, () => text ?? '{ "files": [] }');
    const host = { ...ts.sys, readFile: (name: string) => files.read(name) };
    const config = ts.parseJsonSourceFileConfigFileContent(json, host, directory, {}, configPath);
    // In place, since the options hold the parsed tsconfig in a property that a copy would lose.
    Object.assign(config.options, adjust?.({ ...config.options }));

    const { rules } = parseOptions(entryIn(config.options.plugins));
    const others = [...(json.extendedSourceFiles ?? []), ...predicateFiles(directory, rules)];
    this.configFiles = [configPath, ...others].filter((name) => files.read(name) !== undefined);
    return config;
  }
}
