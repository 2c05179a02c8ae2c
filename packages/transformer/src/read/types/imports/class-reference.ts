/** Finds a way for generated code to name the class that a declared type stands for. */
import type ts from "typescript";
import type { Token } from "../../../model/types.js";
import type { Syntax } from "../../program/compiler.js";
import { perReader, type Reader } from "../../program/reader.js";
import { exportOf, resolveAlias, symbolAt } from "../../program/symbols.js";
import { dottedName, extendsOf, isClass, spanOf, walk } from "../../program/syntax.js";
import {
  byNewImport,
  qualified,
  throughImport,
  type Found,
  type ImportPolicy,
  type Naming,
} from "./added-imports.js";

/** `declaration` is where the type is written; `scope` is where the generated code will stand. */
export function classReference(
  reader: Reader,
  token: Token,
  { declaration, scope, policy }: { declaration: ts.Node; scope: ts.Node; policy: ImportPolicy },
): Found {
  const { ts, compiler } = reader;
  const file = scope.getSourceFile();
  function* names() {
    yield* writtenNames(ts, declaration);
    yield [token.name];
    if (policy !== "never") yield* importedNames(reader, file, token);
  }
  let refused: Found | undefined;
  for (const [root = "", ...rest] of names()) {
    const local = compiler.valueInScope(root, scope);
    const start = local && resolveAlias(reader, local);
    const symbol = rest.reduce((outer, name) => exportOf(reader, outer, name), start);
    const isConstant = () =>
      symbol && reader.types.asToken(reader.types.ofSymbol(symbol))?.id === token.id;
    if (!local || !(symbol === token.id || isConstant())) continue;
    const found = byName(reader, local, {
      token,
      root,
      tail: rest.map((name) => `.${name}`).join(""),
      scope,
      policy,
    });
    if (found.reference) return found;
    refused ??= found;
  }
  const mend = "Import it in this file, and export it first if it is your own";
  const isOpen = policy === "required" && (!refused || refused.isSkipped);
  const added = isOpen ? byNewImport(reader, token, file) : undefined;
  if (refused?.isSkipped) refused = { ...refused, isFatal: false };
  return added ?? refused ?? { unreachable: "it is not in scope", mend };
}

function byName(reader: Reader, local: ts.Symbol, naming: Naming): Found {
  const { ts, compiler } = reader;
  const { root, tail, scope } = naming;
  const all = compiler.declarationsOf(local);
  const binding = all.find((each) => !ts.isInterfaceDeclaration(each)) ?? all[0];
  const name = (binding as ts.NamedDeclaration | undefined)?.name;
  // Another block of a namespace has its own variables, and shares only what it exports.
  const block =
    binding && (ts.isVariableDeclaration(binding) ? binding.parent.parent : binding).parent;
  const isElsewhere =
    block &&
    (block.getSourceFile() !== scope.getSourceFile() ||
      scope.pos < block.pos ||
      scope.end > block.end);
  if (block && ts.isModuleBlock(block) && isElsewhere && block.parent.name.text !== "global") {
    return { reference: { code: [`${block.parent.name.text}.${root}${tail}`] } };
  }
  if (!name || binding?.getSourceFile() !== scope.getSourceFile())
    return { reference: { code: [root + tail] } };
  const inPlace = { reference: { code: [spanOf(name), tail] } };
  return local.flags & ts.SymbolFlags.Alias
    ? (throughImport(reader, binding, naming) ?? inPlace)
    : inPlace;
}

/** The names in the declaration's type, in its `new X()` initialiser, or among a base's arguments. */
function writtenNames(ts: Syntax, declaration: ts.Node): string[][] {
  const { type, initializer } = declaration as Partial<ts.PropertyDeclaration>;
  const written = isClass(ts, declaration)
    ? [...(extendsOf(ts, declaration)?.typeArguments ?? [])]
    : [type ?? initializer];
  return written
    .flatMap((part) => (part && ts.isUnionTypeNode(part) ? [...part.types] : [part]))
    .flatMap((part) => {
      if (part && ts.isTypeReferenceNode(part)) return [dottedName(ts, part.typeName) ?? []];
      return part && ts.isNewExpression(part) ? [dottedName(ts, part.expression) ?? []] : [];
    });
}

/** The file's imports, and what each stands for. */
const importsIn = perReader((reader, file: ts.SourceFile) => {
  const { ts } = reader;
  const found: { name: string; symbol: ts.Symbol | undefined }[] = [];
  for (const statement of [...file.statements].filter((each) => ts.isImportDeclaration(each))) {
    walk(statement, (node) => {
      const isBinding = ts.isIdentifier(node) && (node.parent as ts.NamedDeclaration).name === node;
      if (isBinding) found.push({ name: node.text, symbol: symbolAt(reader, node) });
      return true;
    });
  }
  return found;
});

/** The names that the class has in a file: renamed, or inside a namespace of the file or an import. */
function importedNames(reader: Reader, file: ts.SourceFile, token: Token): string[][] {
  const { path, outermost } = qualified(reader, token);
  const { ValueModule } = reader.ts.SymbolFlags;
  return [
    path,
    ...importsIn(reader, file).flatMap(({ name, symbol }) => {
      if (symbol === outermost) return [[name, ...path.slice(1)]];
      return symbol && symbol.flags & ValueModule ? [[name, ...path]] : [];
    }),
  ];
}
