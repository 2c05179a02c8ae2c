import type ts from "typescript";
import { perReader, type Reader } from "./reader.js";
import { extendsOf, isAmbient, isClass, isCompilable, type ClassNode } from "./syntax.js";
import { real } from "./type-reader.js";

export interface Base {
  /** The base's declaration, which may be in a `.d.ts`. */
  readonly node?: ClassNode | undefined;
  /** Whether all that the base can add is there to be read. */
  readonly isVisible: boolean;
}

export const baseOf = perReader((reader, node: ClassNode): Base => {
  const { ts, types, compiler } = reader;
  const clause = extendsOf(ts, node);
  if (!clause) return { isVisible: true };
  const symbol = real(types.at(clause.expression)).getSymbol();
  const declarations = symbol ? compiler.declarationsOf(symbol) : [];
  const base = declarations.find((each: ts.Node): each is ClassNode => isClass(ts, each));
  if (!base) {
    const isBuiltIn = declarations.some((each) => compiler.isLibrary(each.getSourceFile()));
    return { isVisible: isBuiltIn };
  }
  return { node: base, isVisible: isCompilable(base.getSourceFile()) && !isAmbient(ts, base) };
});

/** A class's bases, nearest first. Code that is being edited may extend itself. */
export function ancestorsOf(reader: Reader, node: ClassNode): ClassNode[] {
  const chain = new Set([node]);
  for (const each of chain) chain.add(baseOf(reader, each).node ?? each);
  return [...chain].slice(1);
}
