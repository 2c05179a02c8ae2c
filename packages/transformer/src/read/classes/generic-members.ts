/** The annotated members of generic classes, for subclasses that cannot see their decorators. */
import type ts from "typescript";
import { wordsOf } from "../../model/words.js";
import { composedBy } from "../annotations/composed.js";
import { recognise } from "../annotations/decorators.js";
import { baseOf } from "../program/bases.js";
import { genericMembersOf, type GenericMember } from "../program/injected.js";
import type { Reader } from "../program/reader.js";
import * as syntax from "../program/syntax.js";

/** In a list, it stands for the constructor's parameters. */
export const constructorEntry = "constructor";

/** Those of a class's own whose types may depend on its type parameters, or on a function's around it. */
export function genericMembersIn(reader: Reader, node: syntax.ClassNode): GenericMember[] {
  const { ts } = reader;
  const parameters = new Set<string>();
  for (let each: ts.Node | undefined = node; each; each = each.parent) {
    for (const { name } of (each as Partial<ts.ClassDeclaration>).typeParameters ?? [])
      parameters.add(name.text);
  }
  if (parameters.size === 0) return [];
  const mayDepend = (member: syntax.MemberNode) =>
    !member.type ||
    wordsOf(member.getText()).some((word) => word === "this" || parameters.has(word));
  const isTyped = appliedOn(reader, [node]).some(({ rules }) => rules.withTypes);
  const members = syntax
    .memberNodesOf(ts, node)
    .filter(mayDepend)
    .flatMap((member) => {
      const applied = appliedOn(reader, [member, ...syntax.parametersOf(member)]);
      const { text: name, computed } = syntax.nameOf(ts, member);
      const isPublic =
        !computed && !syntax.isStatic(ts, member) && !ts.isPrivateIdentifier(member.name);
      const withTypes = applied.some(({ rules }) => rules.withTypes);
      return isPublic && applied.length > 0 ? { name, withTypes } : [];
    });
  return isTyped ? [{ name: constructorEntry, withTypes: true }, ...members] : members;
}

function appliedOn(reader: Reader, nodes: readonly ts.Node[]) {
  return nodes
    .flatMap((each) => syntax.decoratorsOf(reader.ts, each))
    .flatMap((decorator) => {
      const found = recognise(reader, decorator);
      if (found.kind === "annotation") return found.parts;
      return found.kind === "foreign" ? composedBy(reader, decorator) : [];
    });
}

/** Those that a class's bases have listed. */
export function listedByBases(reader: Reader, node: syntax.ClassNode): GenericMember[] {
  const clause = syntax.extendsOf(reader.ts, node);
  const { node: base, isExact } = baseOf(reader, node);
  const isGeneric = !isExact || !!base?.typeParameters?.length;
  return clause && isGeneric ? genericMembersOf(reader, reader.types.at(clause.expression)) : [];
}
