import path from "node:path";
import { isTypesFile } from "../model/source.js";
import type { Native, Sync } from "./modules.js";

type Texts = ReadonlyMap<string, { readonly text: string }>;

/** One tsconfig, for the length of one build. Changed files live in memory only. */
export class NativeProject {
  readonly config: ReturnType<Sync.API["parseConfigFile"]>;
  readonly extraRoots: string[] = [];
  private readonly snapshots: Sync.Snapshot[] = [];

  constructor(
    readonly native: Native,
    readonly configPath: string,
    private readonly unwritten: ReadonlyMap<string, string>,
  ) {
    this.config = native.api.parseConfigFile(configPath);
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
          rootFiles: [...fileNames, ...this.extraRoots],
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
