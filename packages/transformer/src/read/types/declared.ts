import type ts from "typescript";
import type { Declared, Parameter } from "../../model/origin-class.js";
import type { Signature, Token, Type } from "../../model/types.js";
import type { Reader } from "../program/reader.js";
import { isClass } from "../program/syntax.js";
import type { ImportPolicy } from "./added-imports.js";
import { choicesOf } from "./choices.js";
import { classReference } from "./class-reference.js";
import { shapeOf } from "./shapes.js";

export interface DeclaredAt {
  /** The field, accessor, method or parameter; or the class, for a type that is not written in it. */
  readonly node: ts.Node;
  /** With "required", the full type is recorded too. */
  readonly policy: ImportPolicy;
  /** The token that `@Types` gives, which overrides the type's own. */
  readonly stated?: Token | undefined;
  /** The declaration belongs to a base, whose scope is not the one that code is generated in. */
  readonly isForeign?: boolean;
}

export function readDeclared(reader: Reader, type: Type, at: DeclaredAt): Declared {
  const { ts, types } = reader;
  const { node, policy, stated } = at;
  const written = (node as { type?: ts.TypeNode }).type;
  const token = stated ?? types.token(type);
  const needsName = token && typeof token.id !== "string" && !stated;
  const isOptional = (each: Type) => types.has(each, "Undefined");
  // TypeScript 7 keeps a member's `?` as its postfix token.
  const { questionToken, postfixToken } = node as {
    questionToken?: ts.Node;
    postfixToken?: ts.Node;
  };
  const hasQuestion = (questionToken ?? postfixToken)?.kind === ts.SyntaxKind.QuestionToken;
  // Names are looked up from the class, so that a parameter of the same name is not found.
  let scope = node;
  while (!isClass(ts, scope)) scope = scope.parent;
  const { reference, unreachable } = !needsName
    ? {}
    : at.isForeign && !isGlobal(reader, token)
      ? { unreachable: "it is named in a base that has no marker" }
      : classReference(reader, token, { declaration: node, scope, policy });
  return {
    type,
    token,
    text: written?.getText().replace(/\s+/g, " ") ?? types.text(type),
    optional: hasQuestion || types.alternatives(type).some(isOptional),
    ...choicesOf(reader, type, written),
    reference,
    unreachable,
    shape: policy === "required" ? shapeOf(reader, type, scope) : undefined,
  };
}

/** The parameters of a signature that the class does not write out itself. */
export function parametersOf(
  reader: Reader,
  { parameters }: Signature,
  at: DeclaredAt,
): Parameter[] {
  return parameters.map(({ name, type, optional, rest }) => ({
    // The checker names a destructuring pattern by its position.
    name: /^__\d+$/.test(name) ? undefined : name,
    declared: readDeclared(reader, type, at),
    optional,
    rest,
    tags: [],
  }));
}

function isGlobal({ compiler }: Reader, token: Token): boolean {
  const [declaration] = compiler.declarationsOf(token.id as ts.Symbol);
  return !!declaration && compiler.isLibrary(declaration.getSourceFile());
}
