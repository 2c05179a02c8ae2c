/** File names as the compiler spells them, with forward slashes, and the disk behind them. */
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/** The drive letter is made a capital too: tools disagree on its case, and names are keys of maps. */
export function withSlashes(fileName: string): string {
  return fileName.replaceAll("\\", "/").replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

export const isInNodeModules = (fileName: string) => /[\\/]node_modules[\\/]/.test(fileName);

/** The folder, and those above it up to the root: `/`, a drive's `C:/` or a share's `//host/share/`. */
export function foldersUpFrom(folder: string): string[] {
  const { root } = (/^(\w:|\/\/)/.test(folder) ? path.win32 : path.posix).parse(folder);
  const names = folder.slice(root.length).split("/").filter(Boolean);
  return [...names.map((_, up) => root + names.slice(0, names.length - up).join("/")), root];
}

/** Whether `fileName` lies below `folder`, at any depth. */
export function isBelow(folder: string, fileName: string): boolean {
  return fileName.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

/** The deepest folder that holds all the files. Undefined if they are on different drives. */
export function sharedFolder(fileNames: readonly string[]): string | undefined {
  const [, ...above] = foldersUpFrom(fileNames[0] ?? "");
  return above.find((folder) => fileNames.every((name) => isBelow(folder, name)));
}

/** Undefined for a path that is absent or out of reach, which is how the compiler treats both. */
export function statsOf(fileName: string): fs.Stats | undefined {
  try {
    return fs.statSync(fileName, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Follows links, such as that to a workspace's package, also where the file itself does not exist. */
export function realPathOf(fileName: string): string {
  const name = withSlashes(fileName);
  const existing = foldersUpFrom(name).find((each) => fs.existsSync(each));
  if (existing === undefined) return name;
  return withSlashes(path.join(fs.realpathSync(existing), name.slice(existing.length)));
}

/** Changes whenever the file is written, replaced or removed. */
export function stampOf(fileName: string): string {
  const stats = statsOf(fileName);
  return stats ? `${stats.ctimeMs} ${stats.mtimeMs} ${stats.size}` : "absent";
}

export function textIfPresent(fileName: string): string | undefined {
  return statsOf(fileName)?.isFile() ? fs.readFileSync(fileName, "utf8") : undefined;
}

/** The `require` that a module in the folder would have. */
export const requireFrom = (directory: string) => createRequire(path.resolve(directory, "_.js"));

/** An unchanged file is left alone, so that tools which watch it stay quiet. */
export function writeIfChanged(fileName: string, text: string): void {
  if (textIfPresent(fileName) === text) return;
  fs.mkdirSync(path.dirname(fileName), { recursive: true });
  fs.writeFileSync(fileName, text);
}
