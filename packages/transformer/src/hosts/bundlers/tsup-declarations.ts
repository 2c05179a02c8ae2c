/**
 * tsup bundles declarations in a worker that takes no plugins. So ours are written to a folder that
 * mirrors the project, and tsup bundles those in place of the sources.
 */
import fs from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { sharedFolder, withSlashes, writeIfChanged } from "../../model/files.js";
import { isOwnSource, type Modules } from "../modules/modules.js";

export type Entry = string | string[] | Record<string, string>;

export interface Dts {
  readonly entry?: Entry;
  readonly compilerOptions?: object;
}

/** Returns the `dts` option that bundles the mirror; undefined if the project marks nothing. */
export function mirrorDeclarations(
  modules: Modules,
  root: string,
  dts: Dts & { entry: Entry },
): Dts | undefined {
  const entries = namedEntries(dts.entry, root);
  const project = modules.projectOf(Object.values(entries)[0] ?? path.join(root, "index.ts"));
  for (const name of Object.values(entries)) {
    project.show(withSlashes(name), fs.readFileSync(name, "utf8"));
  }
  const { program, files } = project.analysis;
  if (files.size === 0) return undefined;

  const folder = path.join(root, ".wrapsmith");
  // By absolute path, since sources may lie outside the project's folder.
  const mirrored = (name: string) => path.join(folder, name.replace(/^\w:/, ""));
  const declared = (name: string) => mirrored(name).replace(/(?<!\.d)\.([cm]?ts)x?$/, ".d.$1");
  writeIfChanged(path.join(folder, ".gitignore"), "*\n");
  for (const file of program.getSourceFiles()) {
    const { fileName, text, isDeclarationFile } = file;
    const isOwn = !fileName.includes("/node_modules/") && !program.isSourceFileDefaultLibrary(file);
    const copy = isOwnSource(fileName) ? modules.declarations(fileName) : text;
    if (isOwn && copy && (!isDeclarationFile || project.ts.isExternalModule(file))) {
      writeIfChanged(declared(fileName), copy);
    }
  }

  const { paths = {}, baseUrl, pathsBasePath } = program.getCompilerOptions();
  const from = (target: string) => path.resolve(baseUrl ?? (pathsBasePath as string), target);
  const redirected = (targets: string[]) =>
    targets.map(from).flatMap((target) => [declared(target), target]);
  return {
    ...dts,
    entry: mapValues(entries, declared),
    compilerOptions: { ...dts.compilerOptions, paths: mapValues(paths, redirected) },
  };
}

function mapValues<From, To>(record: Record<string, From>, convert: (value: From) => To) {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value)]));
}

/** As tsup names them: by their paths below the folder that they share. */
function namedEntries(entry: Entry, root: string): Record<string, string> {
  if (typeof entry === "object" && !Array.isArray(entry)) {
    return mapValues(entry, (name) => path.resolve(root, name));
  }
  const globs = [entry].flat().map(withSlashes);
  const files = globSync(globs, { cwd: root, absolute: true }).filter(isOwnSource);
  const shared = sharedFolder(files) ?? root;
  const nameOf = (file: string) => withSlashes(path.relative(shared, file)).replace(/\.\w+$/, "");
  return Object.fromEntries(files.map((file) => [nameOf(file), file]));
}
