/**
 * Names a class through an import of our own, where the user's would be dropped or there is none:
 *
 *     import * as photo$1x2y from "./photo.js";   // and then photo$1x2y.Photo
 */
import type ts from "typescript";
import type { Reference } from "../../model/source.js";
import type { Token } from "../../model/types.js";
import { type Reader } from "../program/reader.js";
import { specifierFor } from "../program/specifiers.js";
import { exportNameOf, symbolAt } from "../program/symbols.js";
import { isCompilable, stringOf } from "../program/syntax.js";
import { canLoad, closesCycle, cycleHazard, importUses } from "./load-order.js";

export interface Found {
  readonly reference?: Reference;
  /** Why the class cannot be named, and what the user can do about it. */
  readonly unreachable?: string;
  readonly mend?: string;
  /** The user has written the class's name, and would be surprised to get no class. */
  readonly isFatal?: boolean;
}

/**
 * Whether an import that serves only types may be kept for a token's sake. That loads a module which
 * would not have been loaded, so it is done only where a marker can want the token. Under "required",
 * a class that the file does not import at all is imported too.
 */
export type ImportPolicy = "required" | "always" | "relative" | "never";

export interface Naming {
  readonly root: string;
  readonly tail: string;
  readonly scope: ts.Node;
  readonly policy: ImportPolicy;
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
  { root, tail, policy }: Naming,
): Found | undefined {
  const { ts, compiler } = reader;
  const file = binding.getSourceFile();
  let statement = binding;
  while (!ts.isSourceFile(statement.parent)) statement = statement.parent;

  const isTypeOnly =
    (binding as Partial<ts.ImportSpecifier>).isTypeOnly === true ||
    /^import\s+type\b(?!\s*(,|from\b))/.test(statement.getText());
  if (isTypeOnly) {
    return {
      unreachable: `it is imported with "type"`,
      mend: `Remove "type" from the import of ${root}`,
      isFatal: true,
    };
  }
  if (compiler.options.keepsImports) return undefined;
  if (importUses(reader, file).some(({ name }) => name === root)) return undefined;

  const from = ts.isImportDeclaration(statement) ? statement.moduleSpecifier : undefined;
  const specifier = stringOf(ts, from);
  const isAllowed = policy !== "never" && (policy !== "relative" || specifier?.startsWith("."));
  if (!from || !specifier || !isAllowed) {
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
  const target = targetOf(reader, from);
  return importing(reader, file, {
    target,
    specifier,
    exported,
    tail,
    after: statement.end,
    policy,
  });
}

function targetOf({ compiler }: Reader, specifier: ts.Node): ts.SourceFile | undefined {
  const module = compiler.checker.getSymbolAtLocation(specifier);
  return module && compiler.declarationsOf(module)[0]?.getSourceFile();
}

/** For a class that only another file's types name. */
export function byNewImport(reader: Reader, token: Token, file: ts.SourceFile): Found | undefined {
  const { ts, compiler } = reader;
  const { path, outermost, home } = qualified(reader, token);
  if (!home || home === file) return undefined;
  const imports = (each: ts.SourceFile) =>
    [...each.statements].filter((it) => ts.isImportDeclaration(it));
  // A package's inner files may be closed to imports, so it is entered where the project enters it.
  const doors = isProjectSource(reader, home)
    ? [{ target: home, specifier: specifierFor(reader, file, home) }]
    : [file, ...compiler.files().filter(isCompilable)]
        .flatMap(imports)
        .map(({ moduleSpecifier }) => ({
          specifier: stringOf(ts, moduleSpecifier) ?? ".",
          node: moduleSpecifier,
        }))
        .filter(({ specifier }) => !specifier.startsWith("."))
        .map(({ specifier, node }) => ({ specifier, target: targetOf(reader, node) }));
  for (const { target, specifier } of doors) {
    const exported = target && exportNameOf(reader, target, outermost);
    if (!exported) continue;
    const tail = path
      .slice(1)
      .map((name) => `.${name}`)
      .join("");
    const after = imports(file).at(-1)?.end ?? 0;
    return importing(reader, file, {
      target,
      specifier,
      exported,
      tail,
      after,
      policy: "required",
    });
  }
  return undefined;
}

function isProjectSource({ compiler }: Reader, file: ts.SourceFile): boolean {
  const { fileName } = file;
  const isInside =
    fileName.startsWith(`${compiler.directory}/`) &&
    !fileName.includes("/node_modules/", compiler.directory.length);
  return isInside && isCompilable(file);
}

interface Import extends Pick<Naming, "tail" | "policy"> {
  readonly target: ts.SourceFile | undefined;
  readonly specifier: string;
  readonly exported: string | undefined;
  readonly after: number;
}

function importing(reader: Reader, file: ts.SourceFile, wanted: Import): Found {
  const { target, exported, tail, after, policy } = wanted;
  if (target && !canLoad(reader, target, wanted.specifier)) {
    return { unreachable: "its module has types and no code", mend: "Declare it as an interface" };
  }
  if (target && closesCycle(reader, file, target)) {
    const hazard = cycleHazard(reader, file, target);
    if (hazard !== undefined || policy === "relative") {
      const unreachable = `importing it would close an import cycle${hazard ? `, in which ${hazard}` : ""}`;
      return {
        unreachable,
        mend: "Put the classes that need each other in one file",
        isFatal: true,
      };
    }
  }
  // A transformer that resolves `paths` aliases may already have run.
  const isAliased = target && !wanted.specifier.startsWith(".") && isProjectSource(reader, target);
  const specifier = isAliased ? specifierFor(reader, file, target) : wanted.specifier;
  const stem = specifier.replace(/^.*\/|\.\w+$/g, "").replace(/\W|^\d/g, "_");
  const digest = [...specifier].reduce((sum, each) => (sum * 31 + each.charCodeAt(0)) % 1679616, 0);
  const alias = `${stem}$${digest.toString(36)}`;
  const member =
    exported === undefined
      ? ""
      : /^[a-z_$][\w$]*$/i.test(exported)
        ? `.${exported}`
        : `[${JSON.stringify(exported)}]`;
  return { reference: { code: [alias + member + tail], import: { alias, specifier, after } } };
}
