/** Finds a way for generated code to name the class that a declared type stands for. */
import type ts from "typescript";
import type { Declared } from "../model/origin-class.js";
import type { Token } from "../model/types.js";
import type { Syntax } from "./compiler.js";
import { perReader, type Reader } from "./reader.js";
import { exportOf, resolveAlias } from "./symbols.js";
import { dottedName, isClass, spanOf, stringOf, walk } from "./syntax.js";

type Found = Pick<Declared, "reference" | "unreachable">;

/**
 * Whether an import that serves only types may be kept for a token's sake. That loads a module which
 * would not have been loaded, so it is done only where a marker can want the token.
 */
export type ImportPolicy = "always" | "relative" | "never";

export function classReference(
  reader: Reader,
  token: Token,
  declaration: ts.Node,
  policy: ImportPolicy,
): Found {
  const { ts, compiler } = reader;
  for (const [root = "", ...rest] of [...writtenNames(ts, declaration), [token.name]]) {
    // From the class, so that a parameter of the same name is not found.
    const local = compiler.valueInScope(root, enclosingClass(ts, declaration));
    const start = local && resolveAlias(reader, local);
    const symbol = rest.reduce((outer, name) => exportOf(reader, outer, name), start);
    const isConstant =
      symbol && reader.types.asToken(reader.types.ofSymbol(symbol))?.id === token.id;
    if (!local || !(symbol === token.id || isConstant)) continue;

    const tail = rest.map((name) => `.${name}`).join("");
    const [binding] = compiler.declarationsOf(local);
    const name = (binding as ts.NamedDeclaration | undefined)?.name;
    const isHere = name && binding?.getSourceFile() === declaration.getSourceFile();
    if (!isHere) return { reference: { code: [root + tail] } };
    const inPlace = { reference: { code: [spanOf(name), tail] } };
    if (!(local.flags & ts.SymbolFlags.Alias)) return inPlace;
    return throughImport(reader, binding, { root, tail, policy }) ?? inPlace;
  }
  return { unreachable: "it is not in scope" };
}

function enclosingClass(ts: Syntax, node: ts.Node): ts.Node {
  return isClass(ts, node) ? node : enclosingClass(ts, node.parent);
}

/** The names in the declaration's type, or in its `new X()` initialiser. */
function writtenNames(ts: Syntax, declaration: ts.Node): string[][] {
  const { type, initializer } = declaration as Partial<ts.PropertyDeclaration>;
  const parts = type && ts.isUnionTypeNode(type) ? [...type.types] : [type ?? initializer];
  return parts.flatMap((part) => {
    if (part && ts.isTypeReferenceNode(part)) return [dottedName(ts, part.typeName) ?? []];
    return part && ts.isNewExpression(part) ? [dottedName(ts, part.expression) ?? []] : [];
  });
}

/** Undefined if the user's own import will be there at run time. */
function throughImport(
  reader: Reader,
  binding: ts.Node,
  { root, tail, policy }: { root: string; tail: string; policy: ImportPolicy },
): Found | undefined {
  const { ts, compiler } = reader;
  const file = binding.getSourceFile();
  let statement = binding;
  while (!ts.isSourceFile(statement.parent)) statement = statement.parent;

  const isTypeOnly =
    (binding as Partial<ts.ImportSpecifier>).isTypeOnly === true ||
    /^import\s+type\b(?!\s*(,|from\b))/.test(statement.getText());
  if (isTypeOnly) return { unreachable: `it is imported with "type"` };
  if (compiler.options.keepsImports || valueNames(reader, file).has(root)) return undefined;

  const from = ts.isImportDeclaration(statement) ? statement.moduleSpecifier : undefined;
  const specifier = stringOf(ts, from);
  const isAllowed = policy === "always" || (policy === "relative" && specifier?.startsWith("."));
  if (!from || !specifier || !isAllowed) return { unreachable: "its import serves only types" };
  const module = compiler.checker.getSymbolAtLocation(from);
  const target = module && compiler.declarationsOf(module)[0]?.getSourceFile();
  if (target && reachableFrom(reader, target).has(file)) {
    return { unreachable: "keeping its import would close an import cycle" };
  }

  const alias = `${specifier.replace(/^.*\/|\.\w+$/g, "").replace(/\W|^\d/g, "_")}$${statement.pos}`;
  const exported = ts.isImportSpecifier(binding)
    ? `[${JSON.stringify((binding.propertyName ?? binding.name).text)}]`
    : ts.isNamespaceImport(binding)
      ? ""
      : ".default";
  const code = [alias + exported.replace(/^\["([a-z_$][\w$]*)"\]$/i, ".$1") + tail];
  return { reference: { code, import: { alias, specifier, after: statement.end } } };
}

/** The imported names that the file certainly uses as values. */
const valueNames = perReader((reader, file: ts.SourceFile): ReadonlySet<string> => {
  const { ts, compiler } = reader;
  const uses: ts.Identifier[] = [];
  walk(file, (node) => {
    const isUse =
      ts.isNewExpression(node) ||
      ts.isCallExpression(node) ||
      (ts.isExpressionWithTypeArguments(node) &&
        isClass(ts, node.parent.parent) &&
        (node.parent as ts.HeritageClause).token === ts.SyntaxKind.ExtendsKeyword);
    if (!isUse) return true;
    for (let each of [node.expression, ...((node as ts.CallExpression).arguments ?? [])]) {
      while (ts.isPropertyAccessExpression(each)) each = each.expression;
      if (ts.isIdentifier(each)) uses.push(each);
    }
    return true;
  });
  const names = new Set<string>();
  for (const use of uses) {
    if (names.has(use.text)) continue;
    const flags = compiler.checker.getSymbolAtLocation(use)?.flags ?? 0;
    if (flags & ts.SymbolFlags.Alias) names.add(use.text);
  }
  return names;
});

const reachableFrom = perReader(({ compiler }, start: ts.SourceFile) => {
  const reached = new Set([start]);
  for (const file of reached) {
    if (!file.isDeclarationFile) for (const next of compiler.importsOf(file)) reached.add(next);
  }
  return reached;
});
