import type ts from "typescript";
import { perReader, type Reader } from "./reader.js";
import { symbolAt } from "./symbols.js";
import {
  dottedName,
  extendsOf,
  isAmbient,
  isClass,
  isCompilable,
  unwrap,
  type ClassNode,
} from "./syntax.js";
import { real } from "./type-reader.js";

export interface Base {
  /** The base's declaration, which may be in a `.d.ts`. */
  readonly node?: ClassNode | undefined;
  /** Whether the base's members are there to be read. */
  readonly isVisible: boolean;
  /** Whether the class extends that very declaration, and not what a mixin has made of it. */
  readonly isExact: boolean;
}

export const baseOf = perReader((reader, node: ClassNode): Base => {
  const { ts, types, compiler } = reader;
  const clause = extendsOf(ts, node);
  if (!clause) return { isVisible: true, isExact: true };
  const type = types.at(clause.expression);
  // A generic mixin gives its own class and its base, in that order.
  const isMixed = types.has(type, "Intersection");
  const symbol = (isMixed ? compiler.partsOf(real(type)).at(-1)! : real(type)).getSymbol();
  const declarations = symbol ? compiler.declarationsOf(symbol) : [];
  const base = declarations.find((each: ts.Node): each is ClassNode => isClass(ts, each));
  const named = declarationNamed(reader, clause.expression, 0);
  if (!base) {
    const isBuiltIn = !!named && compiler.isLibrary(named.getSourceFile());
    return { isVisible: isBuiltIn, isExact: isBuiltIn };
  }
  const isExact = named === base;
  // A mixin's own class is all that its type says. One that is typed as its base may hide anything.
  const isMixin = !isMixed && !ts.isSourceFile(base.parent) && !ts.isModuleBlock(base.parent);
  const isSource = isCompilable(base.getSourceFile()) && !isAmbient(ts, base);
  return { node: base, isVisible: isSource && (isExact || isMixin), isExact };
});

/** The declaration that an expression certainly evaluates to, through any aliases. */
function declarationNamed(
  reader: Reader,
  given: ts.Expression,
  depth: number,
): ts.Node | undefined {
  const { ts, compiler } = reader;
  const expression = unwrap(ts, given);
  if (ts.isClassExpression(expression)) return expression;
  if (ts.isExpressionWithTypeArguments(expression))
    return declarationNamed(reader, expression.expression, depth);
  const symbol = dottedName(ts, expression) && depth < 8 ? symbolAt(reader, expression) : undefined;
  const all = symbol ? compiler.declarationsOf(symbol) : [];
  const variable = all.find((each) => ts.isVariableDeclaration(each));
  if (variable?.initializer) return declarationNamed(reader, variable.initializer, depth + 1);
  return variable ?? all.find((each) => isClass(ts, each));
}

/** Whether a class may give its base's type parameters types: by arguments, by defaults, or by a call. */
export function mayFixTypes(reader: Reader, node: ClassNode): boolean {
  const { node: base, isExact } = baseOf(reader, node);
  const hasArguments = !!extendsOf(reader.ts, node)?.typeArguments?.length;
  return hasArguments || !isExact || !!base?.typeParameters?.length;
}

/** A class's bases, nearest first. Code that is being edited may extend itself. */
export function ancestorsOf(reader: Reader, node: ClassNode): ClassNode[] {
  const chain = new Set([node]);
  for (const each of chain) chain.add(baseOf(reader, each).node ?? each);
  return [...chain].slice(1);
}
