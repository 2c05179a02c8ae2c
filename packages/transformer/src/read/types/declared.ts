import type ts from "typescript";
import type { Declared, Parameter } from "../../model/origin-class.js";
import { messages } from "../../model/problems.js";
import type { Signature, Token, Type } from "../../model/types.js";
import { docOf } from "../program/docs.js";
import type { Reader } from "../program/reader.js";
import { extendsOf, isClass } from "../program/syntax.js";
import { choicesOf } from "./choices.js";
import { constantOf } from "./constants.js";
import type { ImportPolicy } from "./imports/added-imports.js";
import { classReference } from "./imports/class-reference.js";
import { agrees, counterpart, strictReader } from "./null-checks.js";
import { opaqueOf } from "./outline/parts.js";
import { shapeOf } from "./shapes.js";
import { unresolvedIn } from "./unresolved.js";

/** Asks a reader's checker for something about a node. It may be asked of two checkers. */
export type Question<Answer> = (reader: Reader, node: ts.Node) => Answer | undefined;

export interface DeclaredAt {
  /** The field, accessor, method or parameter; or the class, for a type that is not written in it. */
  readonly node: ts.Node;
  /** With "required", the full type is recorded too. */
  readonly policy: ImportPolicy;
  /** The token that `@Types` gives, which overrides the type's own. */
  readonly stated?: Token | undefined;
  /** The declaration belongs to a base, whose scope is not the one that code is generated in. */
  readonly isForeign?: boolean;
  /** The node's own type is a tuple, of which this is one item. */
  readonly isItem?: boolean;
}

export function readDeclared(reader: Reader, typeOf: Question<Type>, at: DeclaredAt): Declared {
  const { ts, types } = reader;
  const { node, policy, stated } = at;
  const type = typeOf(reader, node) ?? types.any;
  const written = at.isItem ? undefined : (node as { type?: ts.TypeNode }).type;
  const token = stated ?? types.token(type);
  const needsName = token && typeof token.id !== "string" && !stated;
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
    : at.isForeign && !types.isBuiltIn(token.id as ts.Symbol)
      ? { unreachable: "it is named in a base that has no marker" }
      : classReference(reader, token, { declaration: node, scope, policy });
  const full = policy === "required" ? fullTypeOf(reader, typeOf, node, scope) : undefined;
  const { shape } = full ?? {};
  const alternatives = shape?.kind === "union" ? shape.alternatives : [];
  return {
    type,
    token,
    text: written?.getText().replace(/\s+/g, " ") ?? types.text(type),
    optional:
      hasQuestion ||
      types.alternatives(type).some((each) => types.has(each, "Undefined")) ||
      alternatives.some(({ kind }) => kind === "undefined"),
    ...choicesOf(reader, type, written),
    reference,
    unreachable,
    unresolved: unresolvedOf(reader, type, at),
    ...full,
  };
}

function fullTypeOf(reader: Reader, typeOf: Question<Type>, node: ts.Node, owner: ts.Node) {
  const type = typeOf(reader, node) ?? reader.types.any;
  if (reader.compiler.options.strictNullChecks) return shapeOf(reader, type, owner);

  const strict = strictReader(reader, undefined);
  const exact = typeOf(strict, counterpart(strict, node));
  if (exact && agrees(reader, type, strict, exact))
    return shapeOf(strict, exact, counterpart(strict, owner));
  // `id = null` and `tags = []` are inferred otherwise, and nobody wrote a `null` into their types.
  const { type: written, initializer } = node as Partial<ts.PropertyDeclaration>;
  if (!written && initializer) return shapeOf(reader, type, owner);
  const { text } = opaqueOf(reader, type);
  const problem = (where: string) => messages.dependsOnNullChecks(where, text);
  return { shape: { kind: "opaque", text, problem } as const };
}

/** Where only a token is recorded, a name matters only if the whole type has become `any`. */
function unresolvedOf(reader: Reader, type: Type, { node, policy }: DeclaredAt) {
  const { ts, types } = reader;
  const { type: written, initializer } = node as Partial<ts.PropertyDeclaration>;
  if (policy !== "required")
    return written && types.has(type, "Any") ? unresolvedIn(reader, written) : undefined;
  const sources = isClass(ts, node)
    ? [...(extendsOf(ts, node)?.typeArguments ?? [])]
    : [written ?? initializer];
  return sources.map((each) => each && unresolvedIn(reader, each)).find(Boolean);
}

/** The parameters of a signature that the class does not write out one by one. */
export function parametersOf(
  reader: Reader,
  signatureOf: Question<Pick<Signature, "parameters">>,
  at: DeclaredAt,
): Parameter[] {
  const all = signatureOf(reader, at.node)?.parameters ?? [];
  return all.map(({ name, optional, rest, declaration }, index) => {
    const typeOf: Question<Type> = (...where) => signatureOf(...where)?.parameters[index]?.type;
    return {
      // The checker names a destructuring pattern by its position.
      name: /^(__\d+)?$/.test(name) ? undefined : name,
      declared: readDeclared(reader, typeOf, at),
      optional,
      rest,
      tags: [],
      ...(declaration !== undefined && notesOf(reader, declaration as ts.Node)),
    };
  });
}

/** What a member's or parameter's declarations say besides its type. */
export function notesOf(reader: Reader, ...nodes: readonly ts.Node[]) {
  const { initializer } = nodes[0] as Partial<ts.PropertyDeclaration>;
  return { constant: constantOf(reader, initializer), doc: docOf(reader, ...nodes) };
}
