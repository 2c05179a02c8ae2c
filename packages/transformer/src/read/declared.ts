import type ts from "typescript";
import type { Declared } from "../model/origin-class.js";
import type { Token, Type } from "../model/types.js";
import { choicesOf } from "./choices.js";
import { classReference, type ImportPolicy } from "./class-reference.js";
import type { Reader } from "./reader.js";

export interface DeclaredAt {
  /** The field, accessor, method or parameter. */
  readonly node: ts.Node;
  readonly policy: ImportPolicy;
  /** The token that `@Types` gives, which overrides the type's own. */
  readonly stated?: Token | undefined;
  /** The declaration belongs to a base, whose scope is not the one that code is generated in. */
  readonly isForeign?: boolean;
}

export function readDeclared(reader: Reader, type: Type, at: DeclaredAt): Declared {
  const { types } = reader;
  const written = (at.node as { type?: ts.TypeNode }).type;
  const token = at.stated ?? types.token(type);
  const needsName = token && typeof token.id !== "string" && !at.stated;
  const isOptional = (each: Type) => types.has(each, "Undefined");
  // TypeScript 7 keeps a member's `?` as its postfix token.
  const { questionToken, postfixToken } = at.node as {
    questionToken?: ts.Node;
    postfixToken?: ts.Node;
  };
  const hasQuestion = (questionToken ?? postfixToken)?.kind === reader.ts.SyntaxKind.QuestionToken;
  return {
    type,
    token,
    text: written?.getText().replace(/\s+/g, " ") ?? types.text(type),
    optional: hasQuestion || types.alternatives(type).some(isOptional),
    ...choicesOf(reader, type, written),
    ...(needsName &&
      (at.isForeign && !isGlobal(reader, token)
        ? { unreachable: "it is named in a base that has no marker" }
        : classReference(reader, token, at.node, at.policy))),
  };
}

function isGlobal({ compiler }: Reader, token: Token): boolean {
  const [declaration] = compiler.declarationsOf(token.id as ts.Symbol);
  return !!declaration && compiler.isLibrary(declaration.getSourceFile());
}
