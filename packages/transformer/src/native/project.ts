import path from "node:path";
import { isInNodeModules } from "../model/files.js";
import { modulesOf } from "../model/options.js";
import { isTypesFile } from "../model/source.js";
import type { NativeConfig } from "./config.js";
import type { Native, Sync } from "./modules.js";
import { inBatches } from "./questions.js";

type Texts = ReadonlyMap<string, { readonly text: string }>;

export interface ProgramFile {
  readonly fileName: string;
  readonly isOwn: boolean;
  /** It was found through `node_modules`, perhaps by a link, and so is not emitted. */
  readonly isExternal: boolean;
  readonly format: number;
}

/** One tsconfig, for the length of one build. Changed files live in memory only. */
export class NativeProject {
  /** The program as the user wrote it, and the files that the `select` rules name. */
  readonly source: Sync.Program;
  readonly ruleFiles: readonly string[];
  /** The files of that program, but for the types file and the compiler's libraries. */
  readonly files: readonly ProgramFile[];
  readonly libraries: readonly string[];
  private readonly roots: string[];
  private readonly snapshots: Sync.Snapshot[] = [];

  constructor(
    readonly native: Native,
    readonly config: NativeConfig,
    readonly unwritten: ReadonlyMap<string, string>,
  ) {
    this.roots = [...config.fileNames];
    const listed = this.programWith(new Map());
    const named = modulesOf(config.settings.rules).map((specifier) => this.resolve(specifier));
    const known = new Set<string>(named.length > 0 ? listed.getSourceFileNames() : []);
    const unimported = named.filter((names) => !names.some((name) => known.has(name)));
    this.roots.push(...unimported.flatMap((names) => names.slice(0, 1)));
    this.ruleFiles = named.flat();
    this.source = unimported.length > 0 ? this.programWith(new Map()) : listed;

    const names = this.source.getSourceFileNames().filter((name) => !isTypesFile(name));
    const metadata = inBatches(native.api, names, (name) =>
      this.source.getSourceFileMetadata.gen(name),
    );
    this.libraries = names.filter((_, at) => metadata[at]!.isDefaultLibrary);
    this.files = names.flatMap((fileName, at) => {
      const {
        isDefaultLibrary,
        isFromExternalLibrary: isExternal,
        impliedNodeFormat,
      } = metadata[at]!;
      const isOwn = !(isExternal && isInNodeModules(fileName));
      return isDefaultLibrary ? [] : { fileName, isOwn, isExternal, format: impliedNodeFormat };
    });
  }

  get directory(): string {
    return path.posix.dirname(this.config.path);
  }

  programWith(
    changed: Texts,
    options: object = {},
    roots: readonly string[] = this.roots,
  ): Sync.Program {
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
          rootFiles: roots,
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
    const found = ([sync.ModuleKind.CommonJS, sync.ModuleKind.ESNext] as const).flatMap(
      (mode) =>
        resolver.resolveModuleName(specifier, this.directory, mode).resolvedModule
          ?.resolvedFileName ?? [],
    );
    resolver.dispose();
    return found;
  }

  dispose(): void {
    for (const snapshot of this.snapshots) snapshot.dispose();
  }
}
