/**
 * Gives marked classes their getter's signature without moving any of the user's text. The
 * signatures are written in an appendix, and their nodes are grafted into the classes:
 *
 *     class Box { name = "box" }
 *     ;class _ { getWrapper(): Wrapper; }
 */
import type ts from "typescript";
import type { Injection } from "../model/source.js";
import { classesIn } from "../read/program/syntax.js";
import { internalFile, mutable, type TypeScript } from "./internals.js";

/** A fresh parse of `text`, in the way that `original` was parsed. */
export function parseLike(ts: TypeScript, original: ts.SourceFile, text: string): ts.SourceFile {
  const { fileName, languageVersion, impliedNodeFormat, ...rest } = internalFile(original);
  const { setExternalModuleIndicator, jsDocParsingMode, scriptKind } = rest;
  const options = {
    languageVersion,
    impliedNodeFormat,
    setExternalModuleIndicator,
    jsDocParsingMode,
  };
  return ts.createSourceFile(fileName, text, options, false, scriptKind);
}

/** A fresh parse of `original`, with the signatures in it. */
export function graft(
  ts: TypeScript,
  original: ts.SourceFile,
  injections: readonly Injection[],
): ts.SourceFile {
  const { fileName, text, languageVersion } = original;
  const file = parseLike(ts, original, text);
  if (injections.length === 0) return file;

  // A module gets resolved only if a statement names it.
  const imports = new Set(injections.flatMap(({ specifier }) => specifier ?? []));
  const appendix =
    `\n;class _ {\n${injections.map((injection) => injection.text).join("\n")} }` +
    [...imports].map((specifier) => `import type {} from ${JSON.stringify(specifier)};`).join("");
  const padded = " ".repeat(text.length) + appendix;
  const [, holder, ...statements] = ts.createSourceFile(
    fileName,
    padded,
    languageVersion,
  ).statements;

  const extended = <T extends ts.Node>(list: ts.NodeArray<T>, added: readonly T[]) =>
    ts.setTextRange(ts.factory.createNodeArray([...list, ...added]), list);
  const classes = new Map(classesIn(ts, file).map((node) => [node.end, node]));
  (holder as ts.ClassDeclaration).members.forEach((signature, index) => {
    const node = classes.get(injections[index]!.end);
    if (node) mutable(node).members = extended(node.members, [signature]);
  });
  mutable(file).statements = extended(file.statements, statements);
  internalFile(file).text += appendix;
  return file;
}

export function isGrafted(position: number | undefined, file: ts.SourceFile): boolean {
  return position !== undefined && position > file.end;
}

/** Keeps the appendix out of a declaration map, where it would point past the end of the source. */
export function unmapGrafts(ts: TypeScript, declarations: ts.SourceFile): ts.SourceFile {
  const { NoSourceMap, NoNestedSourceMaps } = ts.EmitFlags;
  const visit = (node: ts.Node): void => {
    if (!isGrafted(ts.getOriginalNode(node).pos, declarations)) return node.forEachChild(visit);
    ts.setEmitFlags(node, NoSourceMap | NoNestedSourceMaps);
  };
  visit(declarations);
  return declarations;
}
