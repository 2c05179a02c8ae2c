import fs from "node:fs";
import path from "node:path";
import { emitTypesFile, signature } from "../emit/types-file.js";
import { textIfPresent, writeIfChanged } from "../model/files.js";
import { isTypesFile, type Injection } from "../model/source.js";

export type InjectionsByFile = ReadonlyMap<string, readonly Injection[]>;

export const isHandWritten = (text = "") => text.trim() !== "" && !text.includes(signature);

/** The new text of each types file among a program's files. One that the user wrote is left out. */
export function typesFilesOf(
  fileNames: readonly string[],
  injections: InjectionsByFile,
  read: (fileName: string) => string | undefined = textIfPresent,
): Map<string, string> {
  const inProgram = new Set([...fileNames, ...injections.keys()]);
  const textOf = (name: string) => {
    const [head, ...ours] = blocksOf(emitTypesFile(name, injections));
    // Two tsconfigs may take in one types file. Each keeps the blocks of the other's sources.
    const theirs = blocksOf(read(name) ?? "").filter((block) => {
      const source = sourceOf(block, name);
      return source !== undefined && !inProgram.has(source);
    });
    return head! + [...ours, ...theirs].sort().join("");
  };
  const names = fileNames.filter((name) => isTypesFile(name) && !isHandWritten(read(name)));
  return new Map(names.map((name) => [name, textOf(name)]));
}

/** Rewrites the types files that a program has. One that is up to date is not touched. */
export function refreshTypesFiles(
  fileNames: readonly string[],
  injections: InjectionsByFile,
): void {
  for (const [name, text] of typesFilesOf(fileNames, injections)) writeIfChanged(name, text);
}

const blocksOf = (text: string) => text.replaceAll("\r\n", "\n").split(/(?=\ndeclare module )/);

/** The source that a `declare module` block is for, if it still exists. */
function sourceOf(block: string, typesFile: string): string | undefined {
  const [, stem, flavour] = /^\ndeclare module ["'](\..*)\.([cm]?)js["']/.exec(block) ?? [];
  if (!stem) return undefined;
  const name = `${path.posix.join(path.posix.dirname(typesFile), stem)}.${flavour}ts`;
  return [name, `${name}x`].find((each) => fs.existsSync(each));
}
