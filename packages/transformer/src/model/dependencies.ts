/**
 * The one record of what a file's output depends on. Each compiler fills it in from its own
 * resolutions, and every cache and watcher reads it.
 *
 * Say `box.ts` imports `./size`, which resolves to `size/index.ts`. Its output depends on:
 *
 * - the texts of `box.ts` and `size/index.ts`, and of what that imports in turn;
 * - the look-ups that failed on the way, since a new `size.ts` would win;
 * - every global file, which can change a type without being imported, and what those import;
 * - the settings: the compiler, its options, and the code of the `select` predicates.
 */
import { groupBy } from "./collections.js";
import { digest } from "./digest.js";
import { reachable } from "./graph.js";

export interface FileRecord {
  /** Changes with the file's text. */
  readonly version: string;
  /** Changes with the file's module format, and with what any of its imports resolves to. */
  readonly resolution: string;
  /** The files of the program that it imports or references. */
  readonly imports: readonly string[];
  readonly isGlobal: boolean;
  /** Whether it is the project's to compile, and not a package's or the compiler's. */
  readonly isOwn: boolean;
}

/** The part of the record that is plain data, and can be kept from one build to the next. */
export interface Snapshot {
  readonly settings: string;
  /** In the program's order. */
  readonly files: ReadonlyMap<string, FileRecord>;
}

export interface DependencyRecord extends Snapshot {
  /** The other paths that resolving a file's imports consulted: manifests, links, absent files. */
  lookupsOf(fileName: string): readonly string[];
}

export interface Import {
  readonly specifier: string;
  /** Undefined where it resolves to nothing. An untyped package's entry is not in the program. */
  readonly target: string | undefined;
}

/** What a compiler says of one file. */
export interface FileFacts extends Pick<FileRecord, "version" | "isOwn"> {
  readonly fileName: string;
  readonly imports: readonly Import[];
  /** All else that decides how it is compiled, such as its module format. */
  readonly traits: readonly unknown[];
  /** It is a script, augments a module, or is named by a `select` rule. */
  readonly affectsAll: boolean;
}

export function snapshotOf(
  settings: unknown,
  roots: readonly string[],
  facts: readonly FileFacts[],
): Snapshot {
  const byName = new Map(facts.map((file) => [file.fileName, file]));
  const isInProgram = (name: string | undefined): name is string => byName.has(name ?? "");
  const importsOf = (name: string) =>
    (byName.get(name)?.imports ?? []).map(({ target }) => target).filter(isInProgram);
  // Any other file came in by an option, such as `types`, and so may bear on every file.
  const imported = reachable(roots, importsOf);
  const files = new Map<string, FileRecord>();
  for (const { fileName, version, isOwn, imports, traits, affectsAll } of facts) {
    const resolution = digest([traits, imports]);
    const isGlobal = affectsAll || !imported.has(fileName);
    files.set(fileName, { version, resolution, imports: importsOf(fileName), isGlobal, isOwn });
  }
  // Global declarations merge in the program's order. Generated code enters a package by the first
  // specifier that any of the project's files uses for it.
  const packageEntries = facts
    .flatMap(({ isOwn, imports }) => (isOwn ? imports : []))
    .filter(({ specifier, target = "" }) => !specifier.startsWith(".") && !files.get(target)?.isOwn)
    .map(({ specifier, target }) => `${specifier} ${target}`);
  return { settings: digest([settings, globalsOf(files), [...new Set(packageEntries)]]), files };
}

/** The files whose output or diagnostics may differ between two programs. */
export function staleFiles(before: Snapshot | undefined, after: Snapshot): Set<string> {
  const all = new Set(after.files.keys());
  if (before?.settings !== after.settings) return all;
  const changed = [...after.files]
    .filter(([name, { version, resolution }]) => {
      const earlier = before.files.get(name);
      return earlier?.version !== version || earlier.resolution !== resolution;
    })
    .map(([name]) => name);
  const stale = withImporters(after, changed);
  return globalsOf(after.files).some((name) => stale.has(name)) ? all : stale;
}

/** The given files, the global files, and all that those import. */
export function filesReadBy({ files }: Snapshot, fileNames: Iterable<string>): Set<string> {
  return reachable([...fileNames, ...globalsOf(files)], (name) => files.get(name)?.imports ?? []);
}

/** A cache key: it changes whenever the output or the diagnostics of the given files may. */
export function fingerprintOf(snapshot: Snapshot, fileNames: Iterable<string>): string {
  const versions = Array.from(filesReadBy(snapshot, fileNames), (name) => {
    const { version, resolution } = snapshot.files.get(name) ?? {};
    return `${name} ${version} ${resolution}`;
  });
  return digest([snapshot.settings, versions]);
}

function withImporters({ files }: Snapshot, changed: readonly string[]): Set<string> {
  const edges = [...files].flatMap(([from, { imports }]) => imports.map((to) => ({ from, to })));
  const byTarget = groupBy(edges, ({ to }) => to);
  return reachable(changed, (name) => byTarget.get(name)?.map(({ from }) => from) ?? []);
}

function globalsOf(files: Snapshot["files"]): string[] {
  return [...files].flatMap(([name, { isGlobal }]) => (isGlobal ? name : []));
}

/** The JavaScript behind a declaration file. Generated code imports the file only if it is there. */
export function codeBehind(fileName: string): string[] {
  const [, stem, flavour] = /^(.*)\.d\.([cm]?)ts$/.exec(fileName) ?? [];
  return stem ? [`${stem}.${flavour}js`] : [];
}
