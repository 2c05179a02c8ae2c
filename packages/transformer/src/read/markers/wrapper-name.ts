/** Finds how a getter's signature can name its wrapper: in the class's own file, and from others. */
import type ts from "typescript";
import type { ExportedType } from "../../model/source.js";
import type { Type } from "../../model/types.js";
import { wordsOf } from "../../model/words.js";
import { perReader, type Reader } from "../program/reader.js";
import { importsBareNames, specifierFor } from "../program/specifiers.js";
import { exportNameOf, resolveAlias } from "../program/symbols.js";
import { stringOf, type ClassNode } from "../program/syntax.js";
import { real } from "../program/type-reader.js";
import type { Mark } from "./on-class.js";

/** A module, and how the class's file imports it. Without a specifier, it is that file itself. */
export interface Home {
  readonly file: ts.SourceFile;
  readonly specifier?: string | undefined;
}

export interface WrapperName {
  /** The marker's name where it is declared. */
  readonly marker: string | undefined;
  /** The wrapper's own name, as the class's file can write it. */
  readonly local: string | undefined;
  /** The module that `local` names. */
  readonly specifier: string | undefined;
  readonly exported: ExportedType | undefined;
}

const answers = perReader((_, _marker: Type) => new Map<string, WrapperName>());

/** Files that import a marker alike get one answer: on TypeScript 7, each takes ten round trips. */
export function nameWrapper(reader: Reader, node: ClassNode, mark: Mark): WrapperName {
  const situation = situationOf(reader, node, mark);
  const known = answers(reader, mark.type);
  const answer = (situation && known.get(situation)) || findName(reader, node, mark);
  if (situation) known.set(situation, answer);
  return answer;
}

/** A cache key for the wrapper's name. Undefined where the file's own declarations could change that name. */
function situationOf(reader: Reader, node: ClassNode, mark: Mark): string | undefined {
  const { ts } = reader;
  const file = node.getSourceFile();
  const wrapper = ownSymbolOf(reader, mark.type);
  const mentions = (text: string, name: string) => wordsOf(text).includes(name);
  if (mark.selected || node.parent !== file || (wrapper && mentions(file.text, wrapper.name)))
    return undefined;
  for (const statement of file.statements) {
    const bindings = ts.isImportDeclaration(statement)
      ? statement.importClause?.namedBindings
      : undefined;
    const named = bindings && ts.isNamedImports(bindings) ? [...bindings.elements] : [];
    const found = named.find(({ name }) => name.text === mark.query);
    if (!found) continue;
    const from = stringOf(ts, (statement as ts.ImportDeclaration).moduleSpecifier);
    const place = file.fileName.replace(/[^/]*(?=\.\w+$)/, "");
    return [place, from, found.getText(), importsBareNames(reader, file)].join();
  }
  return undefined;
}

function findName(reader: Reader, node: ClassNode, mark: Mark): WrapperName {
  const { marker, home } = mark.selected ?? markerOf(reader, node, mark.query ?? "");
  const wrapper = ownSymbolOf(reader, mark.type);
  const homes = [home, wrapper && homeOf(reader, node, wrapper)].filter((each) => !!each);
  const found = homes.map((each) => exportedFrom(reader, each, wrapper)).find(Boolean);
  const viaMarker = found ? undefined : home && exportedFrom(reader, home, marker);

  const isHere = wrapper && reader.compiler.typeInScope(wrapper.name, node) === wrapper;
  const imported = found?.specifier && `import(${JSON.stringify(found.specifier)}).${found.name}`;
  const { module, name } = found ?? viaMarker ?? {};
  return {
    marker: marker?.name,
    local: isHere ? wrapper.name : imported,
    specifier: isHere ? undefined : found?.specifier,
    exported: module && name ? { module, name, isMarker: !found } : undefined,
  };
}

/** The interface, class or alias that is the wrapper, if it needs no type arguments. */
const ownSymbolOf = perReader(({ ts, types, compiler }, type: Type): ts.Symbol | undefined => {
  const wrapper = types.property(type, "~wrapper");
  if (!wrapper) return undefined;
  const symbol = compiler.aliasOf(real(wrapper)) ?? real(wrapper).getSymbol();
  const { Interface, Class, TypeAlias } = ts.SymbolFlags;
  if (!symbol || !(symbol.flags & (Interface | Class | TypeAlias))) return undefined;
  return compiler.checker.getDeclaredTypeOfSymbol(symbol) === real(wrapper) ? symbol : undefined;
});

function markerOf(reader: Reader, node: ClassNode, query: string) {
  const { ts, compiler } = reader;
  const [root = "", ...rest] = query.split(".");
  const local = compiler.valueInScope(root, node);
  let statement: ts.Node | undefined = local && compiler.declarationsOf(local)[0];
  while (statement && !ts.isSourceFile(statement.parent)) statement = statement.parent;
  const from =
    statement && ts.isImportDeclaration(statement) ? statement.moduleSpecifier : undefined;
  const module = from && compiler.checker.getSymbolAtLocation(from);
  const file = module ? compiler.declarationsOf(module)[0]?.getSourceFile() : node.getSourceFile();
  const marker = rest.reduce(
    (outer, name) => {
      const inner = outer && reader.types.properties(reader.types.ofSymbol(outer));
      const found = inner?.find((each) => each.name === name);
      return found && resolveAlias(reader, found);
    },
    local && resolveAlias(reader, local),
  );
  return { marker, home: file && { file, specifier: stringOf(ts, from) } };
}

/** A package's inner files may be closed to imports, so only the project's own count. */
function homeOf(reader: Reader, node: ClassNode, symbol: ts.Symbol): Home | undefined {
  const file = reader.compiler.declarationsOf(symbol)[0]?.getSourceFile();
  if (!file || file.isDeclarationFile || file.fileName.includes("/node_modules/")) return undefined;
  const here = node.getSourceFile();
  return { file, specifier: file === here ? undefined : specifierFor(reader, here, file) };
}

function exportedFrom(reader: Reader, { file, specifier }: Home, symbol: ts.Symbol | undefined) {
  const name = symbol && exportNameOf(reader, file, symbol);
  const module = specifier && !specifier.startsWith(".") ? specifier : file.fileName;
  return name === undefined ? undefined : { module, name, specifier };
}
