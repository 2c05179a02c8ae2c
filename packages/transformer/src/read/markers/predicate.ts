import { createRequire } from "node:module";
import path from "node:path";
import { isModuleNamespaceObject } from "node:util/types";
import { isInNodeModules, requireFrom, textIfPresent, withSlashes } from "../../model/files.js";
import { messages, Refusal } from "../../model/problems.js";
import type { ClassDescription, SelectRule } from "../../model/public-types.js";

type Predicate = (description: ClassDescription) => unknown;

/** For each loaded predicate, the texts of its file and of the files that it requires. */
const loadedTexts = new Map<string, Map<string, string | undefined>>();

/** The predicates' files and the files that those require, for the dependency record. */
export function predicateFiles(directory: string, rules: readonly SelectRule[]): string[] {
  return rules.flatMap(({ predicate }) => {
    if (!predicate) return [];
    let file = path.resolve(directory, predicate);
    try {
      file = requireFrom(directory).resolve(predicate);
      loadCurrent(file);
    } catch {
      // `loadPredicate` reports it.
    }
    return [...(loadedTexts.get(file)?.keys() ?? [file])].map(withSlashes);
  });
}

/** Loads a module afresh if it, or a file that it requires, has changed. */
function loadCurrent(file: string): unknown {
  const load = createRequire(file);
  const before = loadedTexts.get(file) ?? new Map([[file, undefined]]);
  if ([...before].some(([name, text]) => textIfPresent(name) !== text)) {
    if (loadedTexts.has(file) && isModuleNamespaceObject(load.cache[file]?.exports))
      throw new Error("it has changed, and Node loads an ES module only once: restart this tool");
    for (const name of before.keys()) Reflect.deleteProperty(load.cache, name);
  }
  const exported: unknown = load(file);
  const files = new Set([file]);
  for (const name of files) {
    for (const { filename } of load.cache[name]?.children ?? [])
      if (!isInNodeModules(filename)) files.add(filename);
  }
  loadedTexts.set(file, new Map(Array.from(files, (name) => [name, textIfPresent(name)])));
  return exported;
}

export function loadPredicate(directory: string, specifier: string): Predicate {
  const refuse = (what: string, error?: unknown) => {
    const cause = error instanceof Error ? ` (${error.message.split("\n")[0]})` : "";
    const mend = `${what}${cause}. Name a JavaScript module whose default export is a function`;
    return new Refusal(messages.badOption("predicate", `"${specifier}" ${mend}`));
  };

  let exported: unknown;
  try {
    exported = loadCurrent(requireFrom(directory).resolve(specifier));
  } catch (error) {
    throw refuse("cannot be loaded", error);
  }
  const predicate = (Object(exported) as { default?: unknown }).default ?? exported;
  if (typeof predicate !== "function") throw refuse("exports no function");
  return (description) => {
    try {
      return (predicate as Predicate)(description);
    } catch (error) {
      throw refuse(`threw on ${description.name}`, error);
    }
  };
}
