/**
 * Lets a rebuild skip the first pass for an edited file. That pass looks only at decorators, `extends`
 * clauses and members' names, which we call the file's outline. If the outline reads as before, and
 * the imports that it uses are unchanged, then the earlier answers still hold.
 */
import type ts from "typescript";
import { candidatesIn, type Survey } from "../read/first-pass.js";
import type { Reader } from "../read/program/reader.js";
import type { ClassNode } from "../read/program/syntax.js";
import * as syntax from "../read/program/syntax.js";

interface Outline {
  readonly text: string;
  readonly classes: readonly ClassNode[];
  /** The imports that the decorators and `extends` clauses use. */
  readonly specifiers: readonly ts.StringLiteral[];
}

/** The earlier survey, moved to the file's new positions; undefined if it may no longer hold. */
export function carriedOver(
  reader: Reader,
  survey: Survey,
  file: ts.SourceFile,
  parseEarlier: () => ts.SourceFile,
  isUnchanged: (specifier: ts.StringLiteral) => boolean,
): Survey | undefined {
  const after = outlineOf(reader, file);
  // A changed global or option makes every import stale, so it takes one import to rule that out.
  if (!after?.specifiers.length || !after.specifiers.every(isUnchanged)) return undefined;
  const earlier = parseEarlier();
  const before = earlier === file ? after : outlineOf(reader, earlier);
  if (before?.text !== after.text) return undefined;
  const ends = new Map(before.classes.map(({ end }, index) => [end, after.classes[index]!.end]));
  const injections = survey.injections.map((each) => ({ ...each, end: ends.get(each.end)! }));
  return { ...survey, injections };
}

/**
 * Undefined where the outline is not enough: a decorator or a base is declared in this same file, or
 * there is a `select` rule, which can look at any part of a class.
 */
function outlineOf(reader: Reader, file: ts.SourceFile): Outline | undefined {
  const { ts, rules } = reader;
  const classes = candidatesIn(reader, file);
  const statements = new Set<ts.Node>(file.statements);
  if (rules.length > 0 || !classes.every((node) => statements.has(node))) return undefined;

  const decorators = classes
    .flatMap(syntax.decoratables)
    .flatMap((each) => syntax.decoratorsOf(ts, each));
  const bases = classes.flatMap((node) => syntax.extendsOf(ts, node) ?? []);
  const asked = namesIn(reader, [...decorators, ...bases]);
  if (asked.has("import")) return undefined;

  const classNames = new Set(classes.map(({ name }) => name?.text));
  const imports: ts.ImportDeclaration[] = [];
  for (const statement of file.statements) {
    if (ts.isInterfaceDeclaration(statement) && classNames.has(statement.name.text))
      return undefined;
    const names = ts.isClassDeclaration(statement)
      ? [statement.name?.text ?? ""]
      : [...namesIn(reader, [statement])];
    if (!names.some((name) => asked.has(name))) continue;
    if (!ts.isImportDeclaration(statement)) return undefined;
    imports.push(statement);
  }

  // The export statements decide whether other files can name a class.
  const exports = file.statements.filter(
    (each) => ts.isExportDeclaration(each) || ts.isExportAssignment(each),
  );
  const textUpTo = (node: ts.Node, end: number) => file.text.slice(node.pos, end);
  const heads = classes.map((node) => [
    textUpTo(node, node.members.pos),
    node.members.end < node.end,
    ...(syntax.decoratables(node).slice(1) as ts.NamedDeclaration[]).map((each) =>
      textUpTo(each, each.name?.end ?? each.pos),
    ),
  ]);
  return {
    text: JSON.stringify([[...imports, ...exports].map((it) => textUpTo(it, it.end)), heads]),
    classes,
    specifiers: imports.map(({ moduleSpecifier }) => moduleSpecifier).filter(ts.isStringLiteral),
  };
}

/** The identifiers below the nodes, and "import" for a module that is named in place. */
function namesIn({ ts }: Reader, roots: readonly ts.Node[]): Set<string> {
  const { ImportKeyword, ImportType } = ts.SyntaxKind;
  const names = new Set<string>();
  for (const root of roots) {
    syntax.walk(root, (node) => {
      if (ts.isIdentifier(node)) names.add(node.text);
      if (node.kind === ImportKeyword || node.kind === ImportType) names.add("import");
      return true;
    });
  }
  return names;
}
