import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { messages, Refusal } from "../../model/problems.js";
import type { ClassDescription, SelectRule } from "../../model/public-types.js";

type Predicate = (description: ClassDescription) => unknown;

const loadedTexts = new Map<string, string>();

const requireFrom = (directory: string) => createRequire(path.resolve(directory, "tsconfig.json"));

/** The predicate files that exist, for hosts to watch and to key their caches on. */
export function predicateFiles(directory: string, rules: readonly SelectRule[]): string[] {
  return rules.flatMap(({ predicate }) => {
    try {
      return predicate ? requireFrom(directory).resolve(predicate) : [];
    } catch {
      return []; // Loading it gives the error.
    }
  });
}

export function loadPredicate(directory: string, specifier: string): Predicate {
  const refuse = (what: string, error?: unknown) => {
    const cause = error instanceof Error ? ` (${error.message.split("\n")[0]})` : "";
    const mend = `${what}${cause}. Name a JavaScript module whose default export is a function`;
    return new Refusal(messages.badOption("predicate", `"${specifier}" ${mend}`));
  };

  let exported: unknown;
  try {
    const load = requireFrom(directory);
    const file = load.resolve(specifier);
    const text = fs.readFileSync(file, "utf8");
    if (loadedTexts.get(file) !== text) Reflect.deleteProperty(load.cache, file);
    loadedTexts.set(file, text);
    exported = load(file);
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
