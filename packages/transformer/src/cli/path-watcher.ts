/**
 * Watches a set of paths, which need not exist. Each folder on the way to one is watched by itself,
 * and never recursively. So a folder that is replaced, or a link that is moved, is noticed, and
 * nothing else in a folder above the project is.
 */
import fs from "node:fs";
import path from "node:path";
import { foldersUpFrom, statsOf } from "../model/files.js";

export interface Watched {
  /** Files that were there when they were read, and paths that may or may not be. */
  readonly present: readonly string[];
  readonly paths: readonly string[];
  /** Folders in which any new source counts, at any depth. */
  readonly trees: readonly string[];
  /** Our own outputs. */
  readonly ignored: readonly string[];
}

const sourceName = /\.([cm]?[jt]sx?|json)$/;
/** As the compiler's wildcards skip them. */
const skippedName = /^(\.|(node_modules|bower_components|jspm_packages)$)/;

export class PathWatcher {
  private watchers: fs.FSWatcher[] = [];

  constructor(private readonly onChange: () => void) {}

  get isWatching(): boolean {
    return this.watchers.length > 0;
  }

  /** Replaces what is watched. A change after the time `since` counts, though it came before this. */
  watch(since: number, watched: Watched): void {
    const ignored = new Set(watched.ignored);
    const paths = new Set(
      [...watched.present, ...watched.paths].filter((name) => !ignored.has(name)),
    );
    const parents = new Set([...paths].map((name) => path.posix.dirname(name)));
    const onTheWay = new Set([...parents, ...watched.trees].flatMap(foldersUpFrom));
    const inTrees = foldersBelow(watched.trees);

    const isNewSource = (name: string) =>
      inTrees.has(path.posix.dirname(name)) &&
      !skippedName.test(path.posix.basename(name)) &&
      !ignored.has(name) &&
      (sourceName.test(name) || !!statsOf(name)?.isDirectory());
    // Some systems report a "change" of a folder for every write inside it.
    const matters = (event: string, name: string) =>
      onTheWay.has(name)
        ? event === "rename"
        : paths.has(name) || (event === "rename" && isNewSource(name));

    const earlier = this.watchers;
    this.watchers = [...new Set([...onTheWay, ...inTrees])].flatMap((folder) =>
      this.open(folder, (event, name) => {
        if (name === null || matters(event, path.posix.join(folder, name))) this.onChange();
      }),
    );
    for (const watcher of earlier) watcher.close();

    // Closing drops the events that came during the build, so the dates have to tell.
    const isRecent = (name: string) => {
      const changed = statsOf(name)?.ctimeMs ?? 0;
      // A date in the future, from another machine's clock, would count after every build.
      return changed >= since && changed <= Date.now() + 1;
    };
    const isGone = (name: string) => !ignored.has(name) && !statsOf(name);
    if ([...paths, ...inTrees].some(isRecent) || watched.present.some(isGone)) this.onChange();
  }

  private open(folder: string, listener: fs.WatchListener<string>): fs.FSWatcher[] {
    try {
      return [fs.watch(folder, listener).on("error", this.onChange)];
    } catch (error) {
      // The folder is absent, or the compiler cannot read it either.
      const { code = "" } = error as NodeJS.ErrnoException;
      if (!/^(ENOENT|ENOTDIR|EACCES|EPERM)$/.test(code))
        console.log(`warning: Changes in ${folder} will be missed: ${(error as Error).message}`);
      return [];
    }
  }
}

function foldersBelow(trees: readonly string[]): Set<string> {
  const folders = new Set(trees);
  for (const folder of folders) {
    for (const entry of entriesOf(folder))
      if (entry.isDirectory() && !skippedName.test(entry.name))
        folders.add(`${folder}/${entry.name}`);
  }
  return folders;
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
