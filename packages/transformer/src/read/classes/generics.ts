import type { Declared, Member, Parameter } from "../../model/origin-class.js";
import { shapesIn } from "../../model/shape.js";
import { primitiveOf, type Signature, type Type } from "../../model/types.js";
import type { Reader } from "../program/reader.js";
import { copyMember, declarationOf } from "./members.js";

/** Gives inherited members the types that they have in `base`, a base with its type arguments. */
export function instantiate(
  reader: Reader,
  groups: readonly (readonly Member[])[],
  base: Type,
): Member[][] {
  const { types, compiler } = reader;
  const symbols = new Map(
    types
      .properties(base)
      .flatMap((symbol) => compiler.declarationsOf(symbol).map((node) => [node, symbol] as const)),
  );

  function retyped(declared: Declared, type: Type | undefined): Declared {
    if (!type || type === declared.type) return declared;
    // The checker makes a new type wherever it fills in `this`. A parameter may keep its name, though.
    const isOpen = shapesIn(declared.shape).some(({ kind }) => kind === "opaque");
    if (!isOpen && types.text(type) === types.text(declared.type)) return declared;
    const token = types.token(type);
    if (token?.id === declared.token?.id) return { ...declared, type, isFixedLater: true };
    // The subclass records the member anew, and names the class in its own scope.
    const unreachable = primitiveOf(token) ? undefined : "a base declares it as a type parameter";
    return { ...declared, type, token, unreachable, isFixedLater: true };
  }

  return groups.map((members) =>
    members.map((member) => {
      const node = declarationOf(member);
      const symbol = node && symbols.get(node);
      if (!symbol) return member;
      const type = types.ofSymbol(symbol);
      const signatures = member.kind === "method" ? types.signatures(type) : [];
      const only = signatures.length === 1 ? signatures[0] : undefined;
      const isValue = member.kind !== "method";
      return copyMember(member, {
        signatures,
        declared: retyped(member.declared, isValue ? type : only?.result),
        parameters: spreadOut(member, only).map((parameter, index) => {
          const follows = isValue && parameter.declared.type === member.declared.type;
          const fixed = follows ? type : only?.parameters[index]?.type;
          return { ...parameter, declared: retyped(parameter.declared, fixed) };
        }),
      });
    }),
  );
}

/** A rest parameter whose type has been fixed to a tuple stands for that tuple's items. */
function spreadOut({ parameters }: Member, signature: Signature | undefined): readonly Parameter[] {
  const last = parameters.at(-1);
  const isSame =
    signature?.parameters.length === parameters.length && signature.parameters.at(-1)?.rest;
  if (!signature || !last?.rest || isSame) return parameters;
  const items = signature.parameters
    .slice(parameters.length - 1)
    .map(({ name, optional, rest }) => ({
      ...last,
      name: name || undefined,
      optional,
      rest,
    }));
  return [...parameters.slice(0, -1), ...items];
}
