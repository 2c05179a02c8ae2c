/**
 * Names a class through an import of our own, where the user's would be dropped or there is none:
 *
 *     import * as photo$1x2y from "./photo.js";   // and then photo$1x2y.Photo
 */
import type ts from "typescript";
import { reachable } from "../../../model/graph.js";
import type { Reference } from "../../../model/source.js";
import type { Token } from "../../../model/types.js";
import { wordsOf } from "../../../model/words.js";
import { recognise } from "../../annotations/decorators.js";
import type { Reader } from "../../program/reader.js";
import { specifierFor } from "../../program/specifiers.js";
import { exportNameOf, exportsOf, symbolAt } from "../../program/symbols.js";
import { decoratorsOf, isCompilable } from "../../program/syntax.js";
import * as graph from "./module-graph.js";
import * as safety from "./safety.js";

export interface Found extends Partial<safety.Obstacle> {
  readonly reference?: Reference;
  /** This name is of no use, but the class may be reached in another way. */
  readonly isSkipped?: boolean;
}

/**
 * Whether an import that serves only types may be kept for a token's sake. That loads a module which
 * would not have been loaded, so it is done only where a marker can want the token. Under "required",
 * a class that the file does not import at all is imported too.
 */
export type ImportPolicy = "required" | "always" | "relative" | "never";

export interface Naming {
  readonly token: Token;
  readonly root: string;
  readonly tail: string;
  readonly scope: ts.Node;
  readonly policy: ImportPolicy;
}

/** A module through which a class can be reached, and the way from its exports to the class. */
interface Door {
  readonly target: ts.SourceFile | undefined;
  readonly specifier: string;
  readonly exported: string | undefined;
  readonly tail: string;
}

/** `Shop.Money`, and the symbol of `Shop`. */
export function qualified(reader: Reader, token: Token) {
  const { ts, compiler } = reader;
  let outermost = token.id as ts.Symbol;
  const [declaration] = compiler.declarationsOf(outermost);
  const path = [token.name];
  for (let node = declaration?.parent; node && !ts.isSourceFile(node); node = node.parent) {
    if (!ts.isModuleDeclaration(node) || !ts.isIdentifier(node.name) || node.name.text === "global")
      continue;
    path.unshift(node.name.text);
    outermost = symbolAt(reader, node.name) ?? outermost;
  }
  return { path, outermost, home: declaration?.getSourceFile() };
}

/** Undefined if the user's own import will be there at run time. */
export function throughImport(
  reader: Reader,
  binding: ts.Node,
  { token, root, tail, scope, policy }: Naming,
): Found | undefined {
  const { ts, compiler } = reader;
  const file = binding.getSourceFile();
  let statement = binding;
  while (!ts.isSourceFile(statement.parent)) statement = statement.parent;

  if ((binding as Partial<ts.ImportSpecifier>).isTypeOnly === true || graph.saysType(statement)) {
    return {
      unreachable: `it is imported with "type"`,
      mend: `Remove "type" from the import of ${root}`,
      isFatal: true,
      // The class comes through some other type, and this import is there for other code.
      isSkipped: !wordsOf(scope.getText()).includes(root),
    };
  }
  if (graph.passesTypeExport(reader, compiler.valueInScope(root, file))) {
    const mend = "Import it from a module that exports the class itself";
    return { unreachable: `it is exported with "type"`, mend, isSkipped: true };
  }
  if (compiler.options.keepsImports || graph.isNamedInCode(reader, file, root)) return undefined;

  const written = graph.dependenciesOf(reader, file).find((each) => each.statement === statement);
  const isAllowed =
    policy !== "never" && (policy !== "relative" || written?.specifier.startsWith("."));
  if (!written || !isAllowed || !ts.isImportDeclaration(statement)) {
    return {
      unreachable: "its import serves only types",
      mend: "Import it with an import declaration",
    };
  }
  const exported = ts.isImportSpecifier(binding)
    ? (binding.propertyName ?? binding.name).text
    : ts.isNamespaceImport(binding)
      ? undefined
      : "default";
  const door = { ...written, exported, tail };
  const after = endOfImports(reader, statement);
  if (graph.isLoaded(reader, written)) return referenceThrough(reader, file, door, after);
  // A barrel would load all its other modules too, and close cycles that the class's own does not.
  const isBarrel = written.target && written.target !== qualified(reader, token).home;
  const isOwn = isBarrel && isProjectSource(reader, written.target);
  const doors = [...(isOwn ? homeDoor(reader, token, file) : []), door];
  return firstSafe(reader, file, doors, { after, policy, isMeant: true });
}

/** For a class that only another file's types name. */
export function byNewImport(reader: Reader, token: Token, file: ts.SourceFile): Found | undefined {
  const { ts, compiler } = reader;
  const { home } = qualified(reader, token);
  if (!home || home === file) return undefined;
  const own = (each: ts.SourceFile) => (isCompilable(each) ? compiler.importsOf(each) : []);
  // A package's inner files may be closed to imports, so it is entered where the project enters it.
  const doors = isProjectSource(reader, home)
    ? homeDoor(reader, token, file)
    : [...reachable([file], own)]
        .filter(isCompilable)
        .flatMap((each) => graph.dependenciesOf(reader, each))
        .filter(({ specifier }) => !specifier.startsWith("."))
        .flatMap(({ target, specifier }) =>
          target ? doorAt(reader, token, target, specifier) : [],
        );
  const [first] = doors;
  if (!first) return undefined;

  const isMarked = compiler
    .declarationsOf(token.id as ts.Symbol)
    .flatMap((each) => decoratorsOf(ts, each))
    .some((each) => recognise(reader, each).kind !== "foreign");
  const isMeant = isMarked || safety.isImportedAsValue(reader, file, first.target!);
  const last = graph.dependenciesOf(reader, file).findLast((it) => it.reexports === "nothing");
  const after = last ? endOfImports(reader, last.statement) : 0;
  return firstSafe(reader, file, [first], { after, policy: "required", isMeant });
}

function homeDoor(reader: Reader, token: Token, file: ts.SourceFile): Door[] {
  const { home } = qualified(reader, token);
  if (!home || home === file || !isProjectSource(reader, home)) return [];
  return doorAt(reader, token, home, specifierFor(reader, file, home));
}

function doorAt(reader: Reader, token: Token, target: ts.SourceFile, specifier: string): Door[] {
  const { path, outermost } = qualified(reader, token);
  const exported = exportNameOf(reader, target, outermost);
  const tail = path.slice(1).map((name) => `.${name}`);
  const module = reader.compiler.checker.getSymbolAtLocation(target);
  const symbol = exportsOf(reader, module).find(({ name }) => name === exported);
  return exported && !graph.passesTypeExport(reader, symbol)
    ? [{ target, specifier, exported, tail: tail.join("") }]
    : [];
}

/** Ours comes after the imports around the user's, so that those load in the order they did. */
function endOfImports(reader: Reader, statement: ts.Node): number {
  const all = graph.dependenciesOf(reader, statement.getSourceFile());
  return all.reduce((end, { statement: it }) => (it.pos === end ? it.end : end), statement.end);
}

function isProjectSource({ compiler }: Reader, file: ts.SourceFile): boolean {
  const { fileName } = file;
  const isInside =
    fileName.startsWith(`${compiler.directory}/`) &&
    !fileName.includes("/node_modules/", compiler.directory.length);
  return isInside && isCompilable(file);
}

function firstSafe(
  reader: Reader,
  file: ts.SourceFile,
  doors: readonly Door[],
  { after, policy, isMeant }: { after: number; policy: ImportPolicy; isMeant: boolean },
): Found {
  let refused: Found | undefined;
  for (const door of doors) {
    const { target, specifier } = door;
    if (target && !graph.canLoad(reader, target, specifier))
      return {
        unreachable: "its module has types and no code",
        mend: "Declare it as an interface",
      };
    const obstacle =
      (target && policy !== "required"
        ? safety.cycleHazardOf(reader, file, target, policy === "relative")
        : undefined) ??
      safety.sideEffectOf(reader, file, door, isMeant) ??
      (target && safety.entryHazardOf(reader, file, target));
    if (!obstacle)
      return referenceThrough(
        reader,
        file,
        door,
        after,
        target && safety.cautionOf(reader, file, target),
      );
    refused ??= obstacle;
  }
  return refused!;
}

function referenceThrough(
  reader: Reader,
  file: ts.SourceFile,
  door: Door,
  after: number,
  caution?: string,
): Found {
  const { target, exported, tail } = door;
  // A transformer that resolves `paths` aliases may already have run.
  const isAliased = target && !door.specifier.startsWith(".") && isProjectSource(reader, target);
  const specifier = isAliased ? specifierFor(reader, file, target) : door.specifier;
  const stem = specifier.replace(/^.*\/|\.\w+$/g, "").replace(/\W|^\d/g, "_");
  const digest = [...specifier].reduce((sum, each) => (sum * 31 + each.charCodeAt(0)) % 1679616, 0);
  const alias = `${stem}$${digest.toString(36)}`;
  const member =
    exported === undefined
      ? ""
      : /^[a-z_$][\w$]*$/i.test(exported)
        ? `.${exported}`
        : `[${JSON.stringify(exported)}]`;
  const added = { alias, specifier, after, target: target?.fileName, caution };
  return { reference: { code: [alias + member + tail], import: added } };
}
