/** Tells what has changed on disk since a build, and which files that can affect. */
import fs from "node:fs";
import path from "node:path";
import { isOwnFile, type OpenProject } from "../model/build.js";
import { withImporters } from "../model/importers.js";
import { isTypesFile } from "../model/source.js";
import { digest, type Cached, type Seen } from "./cache-file.js";

export function stampOf(fileName: string): string {
  const stats = fs.statSync(fileName, { throwIfNoEntry: false });
  return stats ? `${stats.ctimeMs} ${stats.mtimeMs} ${stats.size}` : "";
}

/** Every file that a build reads. A manifest decides how the files below it resolve and load. */
export function inputsOf({ configFiles, fileNames }: OpenProject): string[] {
  const folders = new Set(fileNames.map((name) => path.posix.dirname(name)));
  for (const folder of folders) folders.add(path.posix.dirname(folder));
  const manifests = [...folders]
    .map((folder) => path.posix.join(folder, "package.json"))
    .filter((name) => fs.existsSync(name));
  return [
    ...new Set([...configFiles, ...manifests, ...fileNames.filter((name) => !isTypesFile(name))]),
  ];
}

/** `since` is when the compiler began to read. It may have seen an older text of a later file. */
export function look(
  fileName: string,
  before: Seen | undefined,
  unwritten: string | undefined,
  since: number,
): Seen {
  if (unwritten !== undefined) return { stamp: "", hash: digest(unwritten) };
  const stamp = stampOf(fileName);
  if (Number.parseFloat(stamp) > since) return { stamp: "", hash: String(Math.random()) };
  if (stamp && stamp === before?.stamp) return before;
  // Packages are many and large, and an install changes them all anyway.
  return { stamp, hash: stamp && isOwnFile(fileName) ? digest(fs.readFileSync(fileName)) : stamp };
}

/** The changed files, and all that import them. Undefined where any file may be affected. */
export function affectedBy(
  changed: readonly string[],
  { sources }: Cached,
): Set<string> | undefined {
  const affected = withImporters(changed, Object.entries(sources));
  return [...affected].some((name) => sources[name]?.isGlobal ?? true) ? undefined : affected;
}
