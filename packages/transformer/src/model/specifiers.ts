import path from "node:path";
import { foldersUpFrom, withSlashes } from "./files.js";

/** How the file `from` imports the file `target`. With `isBare`, it leaves `.js` out. */
export function relativeSpecifier(from: string, target: string, isBare = false): string {
  const way = wayTo(withSlashes(target), path.posix.dirname(withSlashes(from)));
  const [, stem = way, flavour = ""] = /^(.*?)(?:\.d)?\.([cm]?)[jt]sx?$/.exec(way) ?? [];
  return stem + (isBare && !flavour ? "" : `.${flavour}js`);
}

/** No relative path leads to another drive, so there the whole name is used, as the compiler does. */
function wayTo(target: string, folder: string): string {
  if (foldersUpFrom(target).at(-1) !== foldersUpFrom(folder).at(-1)) return target;
  const relative = path.posix.relative(folder, target);
  return relative.startsWith("../") ? relative : `./${relative}`;
}
