/** Spells the dependency record as paths on disk, for the tools that watch and cache by path. */
import path from "node:path";
import { filesReadBy, type DependencyRecord } from "../../model/dependencies.js";
import { foldersUpFrom, isBelow, statsOf } from "../../model/files.js";
import { memo } from "../../model/memo.js";
import { isTypesFile } from "../../model/source.js";
import { componentOf } from "../../model/specifiers.js";
import type { Project } from "../../project/project.js";

export interface Dependencies {
  /** The files that the module's output was worked out from. */
  readonly files: readonly string[];
  /** Paths that do not exist, and that would change how an import resolves if they did. */
  readonly missing: readonly string[];
  /** The project's other sources, and their folders. A global declaration may appear in any. */
  readonly bystanders: Bystanders;
}

export interface Bystanders {
  readonly files: readonly string[];
  readonly folders: readonly string[];
  /** The tsconfig's folder. It is not among `folders`, since it holds outputs and packages too. */
  readonly root: string;
}

export const noDependencies: Dependencies = {
  files: [],
  missing: [],
  bystanders: { files: [], folders: [], root: "" },
};

/** A record is made anew after any change on disk, so what is found for one stays true. */
const perRecord = new WeakMap<DependencyRecord, ReturnType<typeof diskOf>>();

export function dependenciesOf(project: Project, fileName: string): Dependencies {
  const { record } = project;
  const disk = perRecord.get(record) ?? diskOf(project);
  perRecord.set(record, disk);

  const read = [...filesReadBy(record, [fileName])];
  const lookups = read.flatMap((name) =>
    record.files.get(name)?.isOwn ? record.lookupsOf(name) : [],
  );
  const paths = [...new Set([...project.configFiles, ...read, ...lookups].map(componentOf))].filter(
    (name) => name !== fileName,
  );
  return {
    files: paths.filter((name) => disk.statsOf(name)?.isFile()),
    missing: [...new Set(paths.flatMap(disk.firstMissing))],
    bystanders: disk.bystanders,
  };
}

function diskOf({ config, configPath }: Project) {
  const stats = memo(statsOf);
  const root = path.posix.dirname(configPath);
  const folders = config.fileNames
    .flatMap((name) => foldersUpFrom(path.posix.dirname(name)))
    // Tools write into hidden folders, such as `.next`, while they build.
    .filter((folder) => isBelow(root, folder) && !folder.slice(root.length).includes("/."));
  return {
    statsOf: stats,
    /** Dozens of look-ups fail in one absent `node_modules`, and that folder stands for them all. */
    firstMissing: memo(
      (name: string) => foldersUpFrom(name).findLast((each) => !stats(each)) ?? [],
    ),
    bystanders: {
      files: config.fileNames.filter((name) => !isTypesFile(name)),
      folders: [...new Set(folders)],
      root,
    },
  };
}
