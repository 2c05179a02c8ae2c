/** Finds the packages that `init` and `check` look at. */
import { parseTsconfig } from "get-tsconfig";
import fs from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { parseDocument } from "yaml";
import { foldersUpFrom, requireFrom, withSlashes } from "../../model/files.js";
import { Draft, type Changes } from "./draft.js";
import { loadShellParser } from "./shell.js";

export interface Package {
  readonly draft: Draft;
  readonly configPaths: readonly string[];
}

/**
 * The package that a tsconfig belongs to, the members of its workspace, and the packages of all
 * projects that those refer to. At a workspace's root, the tsconfig need not exist.
 */
export async function packagesFrom(configPath: string, changes: Changes): Promise<Package[]> {
  const shell = await loadShellParser();
  const packages = new Map<string, { draft: Draft; configPaths: string[] }>();
  function packageAt(start: string) {
    const hasManifest = (each: string) => fs.existsSync(path.join(each, "package.json"));
    const folder = foldersUpFrom(start).find(hasManifest) ?? start;
    if (!packages.has(folder))
      packages.set(folder, {
        draft: new Draft(changes, folder, installedName(start), shell),
        configPaths: [],
      });
    return packages.get(folder)!;
  }

  const home = path.posix.dirname(configPath);
  const { draft: root } = packageAt(home);
  const members = root.folder === home ? membersOf(root) : [];
  const configs = new Set([configPath, ...members.map((folder) => `${folder}/tsconfig.json`)]);
  for (const config of configs) {
    const { configPaths } = packageAt(path.posix.dirname(config));
    if (!fs.existsSync(config)) continue;
    configPaths.push(config);
    for (const each of referencesOf(config)) configs.add(each);
  }
  return [...packages.values()];
}

function membersOf(root: Draft): string[] {
  const { workspaces = [] } = root.manifest;
  const pnpm = parseDocument(root.read("pnpm-workspace.yaml") ?? "").toJS() as {
    packages?: string[];
  } | null;
  const listed =
    "length" in Object(workspaces) ? workspaces : (workspaces as { packages?: string[] }).packages;
  const globs = [listed ?? [], pnpm?.packages ?? []]
    .flat()
    .map((glob) => path.posix.join(glob as string, "package.json"));
  return globSync(globs, { cwd: root.folder, absolute: true, ignore: ["**/node_modules/**"] })
    .map((manifest) => path.posix.dirname(manifest))
    .sort();
}

function referencesOf(configPath: string): string[] {
  try {
    return (parseTsconfig(configPath).references ?? [])
      .map((each) => withSlashes(path.resolve(path.dirname(configPath), each.path)))
      .map((target) => (target.endsWith(".json") ? target : `${target}/tsconfig.json`))
      .filter((target) => fs.existsSync(target));
  } catch {
    return []; // The compiler reports what is wrong with the tsconfig.
  }
}

/** Installed from a git URL, the transformer is a part of the package `wrapsmith`. */
function installedName(directory: string): string {
  const isInstalled = (name: string) => {
    try {
      return !!requireFrom(directory).resolve(name);
    } catch {
      return false;
    }
  };
  const names = ["@wrapsmith/transformer", "wrapsmith/transformer"] as const;
  return names.find(isInstalled) ?? names[0];
}
