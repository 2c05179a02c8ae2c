import type ts from "typescript";
import { perReader, type Reader } from "./reader.js";

/** What an import or export finally stands for. */
export const resolveAlias = perReader(
  ({ ts, compiler: { checker } }, symbol: ts.Symbol): ts.Symbol => {
    const isAlias = symbol.flags & ts.SymbolFlags.Alias;
    return isAlias ? checker.getAliasedSymbol(symbol) : checker.getExportSymbolOfSymbol(symbol);
  },
);

export function symbolAt(reader: Reader, node: ts.Node): ts.Symbol | undefined {
  const symbol = reader.compiler.checker.getSymbolAtLocation(node);
  return symbol && resolveAlias(reader, symbol);
}

export const exportsOf = perReader(
  (reader, module: ts.Symbol | undefined): readonly ts.Symbol[] => {
    return module ? reader.compiler.checker.getExportsOfModule(module) : [];
  },
);

export function exportOf(
  reader: Reader,
  module: ts.Symbol | undefined,
  name: string,
): ts.Symbol | undefined {
  const found = exportsOf(reader, module).find((symbol) => symbol.name === name);
  return found && resolveAlias(reader, found);
}

/** The name under which a file exports a symbol: its own name, if that is one of them. */
export function exportNameOf(
  reader: Reader,
  file: ts.SourceFile,
  symbol: ts.Symbol,
): string | undefined {
  const all = exportsOf(reader, reader.compiler.checker.getSymbolAtLocation(file));
  const isIt = (each: ts.Symbol) => resolveAlias(reader, each) === symbol;
  return (all.find((each) => each.name === symbol.name && isIt(each)) ?? all.find(isIt))?.name;
}
