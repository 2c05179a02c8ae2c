/** Recognises another package's functions and classes, under any name and through any re-export. */
import type ts from "typescript";
import type { Type } from "../../model/types.js";
import { perReader, type Reader } from "./reader.js";
import { stringOf, topStatementOf } from "./syntax.js";
import { real } from "./type-reader.js";

export interface Provenance {
  /** The name that it is declared with. */
  readonly name: string;
  /** The package that declares it, or "" where that is not under `node_modules`. */
  readonly from: string;
  readonly declaration?: ts.Declaration;
}

/** Goes by the expression's type, which a pass has asked for already where it is a decorator. */
export function provenanceOf(reader: Reader, expression: ts.Node): Provenance {
  return ofType(reader, reader.types.at(expression));
}

const ofType = perReader((reader, type: Type): Provenance => {
  const symbol = real(type).getSymbol();
  const [declaration] = symbol ? reader.compiler.declarationsOf(symbol) : [];
  if (!symbol || !declaration) return { name: "", from: "" };
  return { name: symbol.name, from: packageOf(reader, declaration), declaration };
});

function packageOf({ ts }: Reader, declaration: ts.Node): string {
  const top = topStatementOf(declaration);
  const ambient = ts.isModuleDeclaration(top) ? stringOf(ts, top.name) : undefined;
  const { fileName } = declaration.getSourceFile();
  return ambient ?? /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(fileName)?.[1] ?? "";
}
