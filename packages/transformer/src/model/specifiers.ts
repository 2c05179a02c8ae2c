import path from "node:path";
import { withSlashes } from "./files.js";

/** `Card.vue.types.ts` is not on disk. It holds the scripts of `Card.vue`, for the files that import those. */
export const componentTypesSuffix = ".types.ts";

/** The file on disk that a name in a program stands for. */
export const componentOf = (name: string) => name.replace(/(?<=\.(?:vue|svelte))\.types\.ts$/, "");

/** How the file `from` imports the file `target`. With `isBare`, it leaves `.js` out. */
export function relativeSpecifier(from: string, target: string, isBare = false): string {
  const way = wayTo(withSlashes(target), withSlashes(from));
  if (componentOf(way) !== way) return componentOf(way);
  const [, stem = way, flavour = ""] = /^(.*?)(?:\.d)?\.([cm]?)[jt]sx?$/.exec(way) ?? [];
  return stem + (isBare && !flavour ? "" : `.${flavour}js`);
}

/** No relative path leads to another drive, so there the whole name is used, as the compiler does. */
function wayTo(target: string, from: string): string {
  const rootOf = (name: string) => /^(\w:|\/\/[^/]+\/[^/]+)?/.exec(name)![0];
  const root = rootOf(from);
  if (root !== rootOf(target)) return target;
  const folder = path.posix.dirname(from.slice(root.length));
  const relative = path.posix.relative(folder, target.slice(root.length));
  return relative.startsWith("../") ? relative : `./${relative}`;
}
