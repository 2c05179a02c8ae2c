import fs from "node:fs";
import path from "node:path";
import { withSlashes } from "../model/files.js";

/** The command cannot start. The message names the cause and the mend. */
export class UsageError extends Error {}

/** The tsconfig that `-p` names or, without it, the nearest. It has forward slashes. */
export function findConfig(given: string | undefined): string {
  const found = given === undefined ? nearest(process.cwd()) : named(path.resolve(given));
  if (found) return withSlashes(found);
  throw new UsageError(
    given === undefined
      ? `There is no tsconfig.json here or above. Make one with "npx tsc --init", or pass -p.`
      : `There is no tsconfig at ${given}. Pass a tsconfig file, or the folder that holds one.`,
  );
}

function named(target: string): string | undefined {
  const isFile = (name: string) => fs.existsSync(name) && fs.statSync(name).isFile();
  return [target, path.join(target, "tsconfig.json")].find(isFile);
}

function nearest(directory: string): string | undefined {
  const parent = path.dirname(directory);
  return named(directory) ?? (parent === directory ? undefined : nearest(parent));
}
