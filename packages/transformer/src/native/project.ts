import path from "node:path";
import { modulesOf } from "../model/options.js";
import type { SelectRule } from "../model/public-types.js";
import { isTypesFile } from "../model/source.js";
import { parseConfig } from "./config.js";
import type { Native, Sync } from "./modules.js";

type Texts = ReadonlyMap<string, { readonly text: string }>;

/** One tsconfig, for the length of one build. Changed files live in memory only. */
export class NativeProject {
  readonly config: ReturnType<Sync.API["parseConfigFile"]>;
  /** The program as the user wrote it, and the files that the `select` rules name. */
  readonly source: Sync.Program;
  readonly ruleFiles: readonly string[];
  private readonly extraRoots: string[] = [];
  private narrowed: string[] | undefined;
  private readonly snapshots: Sync.Snapshot[] = [];

  constructor(
    readonly native: Native,
    readonly configPath: string,
    private readonly unwritten: ReadonlyMap<string, string>,
    rules: readonly SelectRule[],
  ) {
    this.config = parseConfig(native, configPath);
    const source = this.programWith(new Map());
    // Nothing need import the module that a rule names.
    const named = modulesOf(rules).map((specifier) => this.resolve(specifier));
    const known = new Set<string>(named.length > 0 ? source.getSourceFileNames() : []);
    this.extraRoots.push(
      ...named.flatMap((names) => (names.some((name) => known.has(name)) ? [] : names.slice(0, 1))),
    );
    this.ruleFiles = named.flat();
    this.source = this.extraRoots.length > 0 ? this.programWith(new Map()) : source;
  }

  /** Later programs start from these files alone. */
  narrowTo(roots: readonly string[] | undefined): void {
    this.narrowed = roots && [...roots];
  }

  programWith(changed: Texts, options: object = {}): Sync.Program {
    const { api, fs } = this.native;
    const { fileNames, projectReferences } = this.config;
    const texts = [
      ...this.unwritten,
      ...fileNames.filter(isTypesFile).map((name) => [name, ""] as const),
      ...Array.from(changed, ([name, { text }]) => [name, text] as const),
    ];
    const snapshot = api.createSnapshot({
      fileSystem: fs.createFileSystemLayer(texts),
      createPrograms: [
        {
          rootFiles: this.narrowed ?? [...fileNames, ...this.extraRoots],
          compilerOptions: { ...this.config.options, ...options },
          options: { projectReferences },
        },
      ],
    });
    this.snapshots.push(snapshot);
    return snapshot.operation.createdPrograms[0];
  }

  /** The files that a specifier stands for from the tsconfig's folder, when required and imported. */
  resolve(specifier: string): string[] {
    const { api, sync } = this.native;
    const resolver = api.createModuleResolver(this.config.options);
    const directory = path.posix.dirname(this.configPath);
    const found = ([sync.ModuleKind.CommonJS, sync.ModuleKind.ESNext] as const).flatMap(
      (mode) =>
        resolver.resolveModuleName(specifier, directory, mode).resolvedModule?.resolvedFileName ??
        [],
    );
    resolver.dispose();
    return found;
  }

  dispose(): void {
    for (const snapshot of this.snapshots) snapshot.dispose();
  }
}
