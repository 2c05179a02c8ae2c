/** Tells which files' results may differ between two programs, so that the rest can be kept. */
import fs from "node:fs";
import type ts from "typescript";
import { withImporters } from "../model/importers.js";
import { modulesOf } from "../model/options.js";
import type { SelectRule } from "../model/public-types.js";
import { predicateFiles } from "../read/markers/predicate.js";
import { directoryOf, importsOf, resolveFromConfig } from "./compiler.js";
import { internalFile, type TypeScript } from "./internals.js";

interface Input {
  readonly text: string;
  readonly imports: readonly string[];
  /** Every file can depend on it without importing it. */
  readonly isGlobal: boolean;
}

/** All that a program's results depend on. It holds no syntax tree. */
export interface Inputs {
  readonly settings: string;
  readonly files: ReadonlyMap<string, Input>;
}

export function inputsOf(
  ts: TypeScript,
  program: ts.Program,
  rules: readonly SelectRule[],
): Inputs {
  const predicates = predicateFiles(directoryOf(program), rules).map((file) =>
    fs.readFileSync(file, "utf8"),
  );
  const ruleFiles = modulesOf(rules).flatMap((name) => resolveFromConfig(ts, program, name));
  const inputOf = (file: ts.SourceFile): Input => ({
    text: file.text,
    imports: importsOf(program, file).map(({ fileName }) => fileName),
    isGlobal:
      (!ts.isExternalModule(file) && !file.fileName.endsWith(".json")) ||
      !!internalFile(file).moduleAugmentations?.length ||
      ruleFiles.includes(file.fileName),
  });
  const options = { ...program.getCompilerOptions(), configFile: undefined };
  return {
    settings: JSON.stringify([ts.version, options, rules, predicates]),
    files: new Map(program.getSourceFiles().map((file) => [file.fileName, inputOf(file)])),
  };
}

export function sameImports(before: Input, after: Input | undefined): boolean {
  return before.imports.join() === after?.imports.join();
}

export function staleFiles(before: Inputs | undefined, after: Inputs): (name: string) => boolean {
  if (before?.settings !== after.settings) return () => true;
  const changed = [...before.files.keys()].filter((name) => !after.files.has(name));
  for (const [name, input] of after.files) {
    const earlier = before.files.get(name);
    if (earlier?.text !== input.text || !sameImports(earlier, input)) changed.push(name);
  }
  const stale = withImporters(changed, after.files);
  for (const name of stale) {
    if (before.files.get(name)?.isGlobal || after.files.get(name)?.isGlobal) return () => true;
  }
  return (name) => stale.has(name);
}

/** The file, the global files, and all that those import. */
export function dependenciesOf({ files }: Inputs, fileName: string): string[] {
  const found = new Set([fileName]);
  for (const [name, { isGlobal }] of files) if (isGlobal) found.add(name);
  for (const name of found) for (const next of files.get(name)?.imports ?? []) found.add(next);
  return [...found];
}
