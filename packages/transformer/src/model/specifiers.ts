import path from "node:path";

/** How the file `from` imports the file `target`. With `isBare`, it leaves `.js` out. */
export function relativeSpecifier(from: string, target: string, isBare = false): string {
  const relative = path.posix.relative(path.posix.dirname(from), target);
  const [, stem = relative, flavour = ""] = /^(.*?)(?:\.d)?\.([cm]?)[jt]sx?$/.exec(relative) ?? [];
  const extension = isBare && !flavour ? "" : `.${flavour}js`;
  return `${stem.startsWith("../") ? "" : "./"}${stem}${extension}`;
}
