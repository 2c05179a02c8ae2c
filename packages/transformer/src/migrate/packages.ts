/** What the project has installed, and how one of its files imports another. */
import fs from "node:fs";
import path from "node:path";
import { ts, type CompilerOptions, type SourceFile } from "ts-morph";

interface Manifest {
  readonly version?: string;
  readonly dependencies?: object;
  readonly devDependencies?: object;
}

const nearest = (folder: string, name: string) => ts.findConfigFile(folder, fs.existsSync, name);

/** `trimStart` drops a byte-order mark. */
const manifestAt = (file: string | undefined) =>
  (file ? JSON.parse(fs.readFileSync(file, "utf8").trimStart()) : {}) as Manifest;

/** The dependencies of the package that a folder is in. */
export function listedFor(folder: string): string[] {
  const { dependencies, devDependencies } = manifestAt(nearest(folder, "package.json"));
  return Object.keys({ ...dependencies, ...devDependencies });
}

const fromGit = new Map<string, boolean>();

/** A workspace may list Wrapsmith only at its root. */
function isFromGit(folder: string): boolean {
  if (!fromGit.has(folder)) {
    const name = listedFor(folder).find((it) => it === "wrapsmith" || it === "@wrapsmith/runtime");
    const parent = path.posix.dirname(folder);
    fromGit.set(folder, name ? name === "wrapsmith" : parent !== folder && isFromGit(parent));
  }
  return fromGit.get(folder)!;
}

/** An install from git is one package, `wrapsmith`, which has the runtime as `wrapsmith/runtime`. */
export const asInstalled = (module: string, folder: string) =>
  module.startsWith("@wrapsmith/") && isFromGit(folder) ? module.slice(1) : module;

/** ts-morph brings TypeScript 6, whose defaults are not those of a project on an earlier version. */
export function defaultsFor(folder: string): CompilerOptions {
  const { version = "6" } = manifestAt(nearest(folder, "node_modules/typescript/package.json"));
  return parseInt(version) < 6 ? { strict: false, types: ["*"] } : {};
}

/** Whether the project's relative imports end in `.js`, as those of Node's ES modules must. */
export const writesExtensions = (files: readonly SourceFile[]) =>
  files.some((file) =>
    file.getImportDeclarations().some((it) => /^\..*\.js$/.test(it.getModuleSpecifierValue())),
  );

export function relativeModule(from: string, to: string, hasExtension: boolean): string {
  const relative = path.posix.relative(path.posix.dirname(from), to);
  const module = relative.replace(/\.([cm]?)tsx?$/, hasExtension ? ".$1js" : "");
  return module.startsWith("../") ? module : `./${module}`;
}
