import type ts from "typescript";
import { relativeSpecifier } from "../../model/specifiers.js";
import type { Reader } from "./reader.js";
import { stringOf } from "./syntax.js";

/** The path from `file` to `target`, in the style of the imports that `file` has. */
export function specifierFor(reader: Reader, file: ts.SourceFile, target: ts.SourceFile): string {
  return relativeSpecifier(file.fileName, target.fileName, importsBareNames(reader, file));
}

/** Whether the file leaves the extension out of its relative imports. */
export function importsBareNames({ ts, compiler }: Reader, file: ts.SourceFile): boolean {
  const sample = [...file.statements]
    .map((each) => ts.isImportDeclaration(each) && stringOf(ts, each.moduleSpecifier))
    .find((specifier) => specifier && specifier.startsWith("."));
  return sample ? !/\.[cm]?[jt]sx?$/.test(sample) : compiler.options.resolvesBareNames;
}
