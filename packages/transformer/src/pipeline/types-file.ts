import { emitTypesFile } from "../emit/types-file.js";
import { writeIfChanged } from "../model/files.js";
import { isTypesFile, type Injection } from "../model/source.js";

export type InjectionsByFile = ReadonlyMap<string, readonly Injection[]>;

/** The new text of each types file among a project's files. */
export function typesFilesOf(
  fileNames: readonly string[],
  injections: InjectionsByFile,
): Map<string, string> {
  const names = fileNames.filter(isTypesFile);
  return new Map(names.map((name) => [name, emitTypesFile(name, injections)]));
}

/** Rewrites the types files that a project has. One that is up to date is not touched. */
export function refreshTypesFiles(
  fileNames: readonly string[],
  injections: InjectionsByFile,
): void {
  for (const [name, text] of typesFilesOf(fileNames, injections)) writeIfChanged(name, text);
}
