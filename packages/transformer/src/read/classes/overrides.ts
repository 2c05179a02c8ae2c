/**
 * Finds how a class changes the members that it inherits, without annotating them again:
 *
 *     class Base<K> { @Field id!: K; @Field value: unknown }
 *     class Row extends Base<number> { override value = 0 }   // both are numbers now
 *
 * The class records these, so that converters and framework code go by the nearest types.
 */
import type ts from "typescript";
import type { Declared, Member } from "../../model/origin-class.js";
import type { Reader } from "../program/reader.js";
import type { ClassNode } from "../program/syntax.js";
import * as syntax from "../program/syntax.js";
import { readDeclared, type DeclaredAt } from "../types/declared.js";
import { copyMember, declarationsIn, keyOf, readMember, type Wanted } from "./members.js";

type Groups = readonly (readonly Member[])[];

export interface Overrides {
  /** The inherited members, as this class has them. */
  readonly inherited: Groups;
  /** Those that differ from the base's, and that the class does not annotate. */
  readonly unannotated: Member[];
}

export function readOverrides(
  reader: Reader,
  node: ClassNode,
  { inherited, members }: { inherited: Groups; members: readonly Member[] },
  wanted: Wanted,
): Overrides {
  const { ts } = reader;
  const canChange = (member: Member) => !member.isHidden && !member.computed;
  const before = new Map(
    inherited
      .flat()
      .filter(canChange)
      .map((each) => [keyOf(each), each]),
  );
  const nearest = new Map(members.filter(canChange).map((each) => [keyOf(each), each]));
  const unannotated: Member[] = [];

  for (const group of before.size > 0 ? declarationsIn(reader, node) : []) {
    const [first] = group;
    const key = keyOf({
      name: syntax.nameOf(ts, first).text,
      isStatic: syntax.isStatic(ts, first),
    });
    const base = before.get(key);
    if (!base || nearest.has(key) || ts.isPrivateIdentifier(first.name)) continue;
    const own = readMember(reader, group, wanted);
    if (isCalledAsBefore(base, own)) continue;
    if (isFixedHere(base) || own.stated || factsOf(own) !== factsOf(base)) unannotated.push(own);
    nearest.set(key, own);
  }
  for (const [key, base] of before) {
    if (nearest.has(key) || !isFixedHere(base)) continue;
    const own = redeclared(reader, base, {
      node,
      policy: base.declared.shape ? "required" : wanted.policy,
    });
    unannotated.push(own);
    nearest.set(key, own);
  }

  const asHere = (member: Member) => {
    const own = canChange(member) ? nearest.get(keyOf(member)) : undefined;
    return own && !isCalledAsBefore(member, own) ? overridden(member, own) : member;
  };
  return { inherited: inherited.map((group) => group.map(asHere)), unannotated };
}

/** A function in a field, in a method's place, is still called like one. */
const isCalledAsBefore = (base: Member, own: Member) =>
  base.kind === "method" && own.kind !== "method";

const typesOf = ({ declared, parameters }: Member) => [
  declared,
  ...parameters.map((each) => each.declared),
];
const isFixedHere = (member: Member) => typesOf(member).some(({ isFixedLater }) => isFixedLater);

/** Forgets that a base had changed a member, which that base has recorded and been checked for. */
export function settled(member: Member): Member {
  if (!isFixedHere(member)) return member;
  const reset = (declared: Declared) => ({ ...declared, isFixedLater: false });
  const parameters = member.parameters.map((each) => ({ ...each, declared: reset(each.declared) }));
  return copyMember(member, { declared: reset(member.declared), parameters });
}

function factsOf(member: Member): string {
  const { kind, isReadable, isReadonly, hasDefault, parameters } = member;
  return JSON.stringify([
    [kind, isReadable, isReadonly, hasDefault],
    typesOf(member).map(({ text, optional, token }) => [text, optional, token?.name]),
    parameters.map(({ name, optional, rest }) => [name, optional, rest]),
  ]);
}

/** The member of a generic base, described in the scope of the class that fixes its types. */
function redeclared(reader: Reader, base: Member, at: DeclaredAt): Member {
  const again = ({ type, optional }: Declared) => {
    const declared = readDeclared(reader, type, at);
    return { ...declared, optional: optional || declared.optional };
  };
  const declared = again(base.declared);
  const parameters = base.parameters.map((each) => ({
    ...each,
    tags: [],
    declared: each.declared.type === base.declared.type ? declared : again(each.declared),
  }));
  const span = syntax.headOf(at.node as ClassNode);
  return copyMember(base, {
    span,
    tags: [],
    stated: undefined,
    callable: undefined,
    declared,
    parameters,
  });
}

/** The annotations stay the base's. All else is the override's. */
function overridden(base: Member, own: Member): Member {
  const isFixedLater = isFixedHere(base) || factsOf(base) !== factsOf(own);
  const parameters = own.parameters.map((each, at) => ({
    ...each,
    tags: each.tags.length > 0 ? each.tags : (base.parameters[at]?.tags ?? []),
  }));
  return copyMember(own, {
    tags: base.tags,
    parameters,
    declared: { ...own.declared, isFixedLater },
  });
}

/**
 * A mixin, or a base in a `.d.ts`, does not show which members are annotated. So a class records each member of
 * such a base whose type it changes, and the runtime uses those that matter.
 */
export function readUnseenOverrides(
  reader: Reader,
  node: ClassNode,
  known: readonly Member[],
  wanted: Wanted,
): Member[] {
  const { ts, types, compiler } = reader;
  const clause = syntax.extendsOf(ts, node);
  if (!clause) return [];
  const taken = new Set(known.map(keyOf));
  const baseType = types.at(clause);

  const found: Member[] = [];
  for (const group of declarationsIn(reader, node)) {
    const { text: name, computed } = syntax.nameOf(ts, group[0]);
    const key = keyOf({ name, isStatic: syntax.isStatic(ts, group[0]) });
    const before = computed || taken.has(key) ? undefined : types.property(baseType, name);
    taken.add(key);
    const isStated = group
      .flatMap((each) => syntax.decoratorsOf(ts, each))
      .some((each) => syntax.spellingOf(ts, each) === "Types");
    if (before && (isStated || types.text(before) !== types.text(types.at(group[0].name))))
      found.push(readMember(reader, group, wanted));
  }
  for (const symbol of clause.typeArguments?.length ? types.properties(baseType) : []) {
    const field = compiler.declarationsOf(symbol).find((each) => ts.isPropertyDeclaration(each));
    const [name, type] = [symbol.name, types.ofSymbol(symbol)];
    if (
      !field?.type ||
      taken.has(keyOf({ name, isStatic: false })) ||
      types.at(field.type) === type
    )
      continue;
    const isFixed =
      types.text(types.nonNullable(type)) !== types.text(types.nonNullable(types.at(field.type)));
    if (isFixed && !name.startsWith("__"))
      found.push(
        fixedField(
          reader,
          field,
          name,
          readDeclared(reader, type, { node, policy: wanted.policy }),
          node,
        ),
      );
  }
  return found;
}

function fixedField(
  { ts }: Reader,
  field: ts.Node,
  name: string,
  declared: Declared,
  owner: ClassNode,
): Member {
  return {
    name,
    span: syntax.headOf(owner),
    kind: "field",
    isStatic: false,
    isHidden: false,
    isReadable: true,
    isReadonly: syntax.hasModifier(field, ts.SyntaxKind.ReadonlyKeyword),
    isAssigned: false,
    hasDefault: false,
    isInherited: true,
    tags: [],
    declared,
    parameters: [{ name: undefined, declared, optional: false, rest: false, tags: [] }],
    signatures: [],
  };
}
