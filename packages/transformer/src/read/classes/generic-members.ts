/** The annotated members of generic classes, for subclasses that cannot see their decorators. */
import type ts from "typescript";
import { composedBy } from "../annotations/composed.js";
import { recognise } from "../annotations/decorators.js";
import { baseOf } from "../program/bases.js";
import { genericMembersOf, type GenericMember } from "../program/injected.js";
import type { Reader } from "../program/reader.js";
import * as syntax from "../program/syntax.js";

/** Those of a class's own, if it or a function around it has type parameters. */
export function genericMembersIn(reader: Reader, node: syntax.ClassNode): GenericMember[] {
  const { ts } = reader;
  const isGeneric = (each: ts.Node | undefined): boolean =>
    !!each && (!!(each as Partial<ts.ClassDeclaration>).typeParameters || isGeneric(each.parent));
  return (isGeneric(node) ? syntax.memberNodesOf(ts, node) : []).flatMap((member) => {
    const applied = [member, ...syntax.parametersOf(member)]
      .flatMap((each) => syntax.decoratorsOf(ts, each))
      .flatMap((decorator) => {
        const found = recognise(reader, decorator);
        if (found.kind === "annotation") return found.parts;
        return found.kind === "foreign" ? composedBy(reader, decorator) : [];
      });
    const { text: name, computed } = syntax.nameOf(ts, member);
    const isPublic =
      !computed && !syntax.isStatic(ts, member) && !ts.isPrivateIdentifier(member.name);
    const withTypes = applied.some(({ rules }) => rules.withTypes);
    return isPublic && applied.length > 0 ? { name, withTypes } : [];
  });
}

/** Those that a class's bases have listed. */
export function listedByBases(reader: Reader, node: syntax.ClassNode): GenericMember[] {
  const clause = syntax.extendsOf(reader.ts, node);
  const { node: base, isExact } = baseOf(reader, node);
  const isGeneric = !isExact || !!base?.typeParameters?.length;
  return clause && isGeneric ? genericMembersOf(reader, reader.types.at(clause.expression)) : [];
}
