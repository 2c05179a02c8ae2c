/**
 * Finds how a class changes the members that it inherits, without annotating them again:
 *
 *     class Base<K> { @Field id!: K; @Field value: unknown }
 *     class Row extends Base<number> { override value = 0 }   // both are numbers now
 *
 * The class records these, so that converters and framework code go by the nearest types.
 */
import { groupBy } from "../../model/collections.js";
import type { Declared, Member } from "../../model/origin-class.js";
import type { Signature, Type } from "../../model/types.js";
import type { Reader } from "../program/reader.js";
import type { ClassNode } from "../program/syntax.js";
import * as syntax from "../program/syntax.js";
import { readDeclared, type DeclaredAt, type Question } from "../types/declared.js";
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
    const read = readMember(reader, group, wanted);
    // `declare` only narrows the type, and the base's initialiser still runs.
    const isNarrowed =
      base.kind === "field" && syntax.hasModifier(first, ts.SyntaxKind.DeclareKeyword);
    const { hasDefault, constant } = base;
    const own = isNarrowed ? copyMember(read, { hasDefault, constant }) : read;
    if (isCalledAsBefore(base, own)) continue;
    // Two types may well be spelled alike.
    const isRetyped = own.declared.shape && own.declared.type !== base.declared.type;
    if (isFixedHere(base) || own.stated || isRetyped || factsOf(own) !== factsOf(base))
      unannotated.push(own);
    nearest.set(key, own);
  }
  const asFixed = (base: Member) =>
    redeclared(reader, base, { node, policy: base.declared.shape ? "required" : wanted.policy });
  for (const [key, base] of before) {
    if (nearest.has(key) || !isFixedHere(base)) continue;
    nearest.set(key, asFixed(base));
    unannotated.push(nearest.get(key)!);
  }
  // The runtime finds a base's `#private` member by its name, so that must be the only one.
  const hidden = groupBy(
    inherited.flat().filter(({ isHidden }) => isHidden),
    keyOf,
  );
  for (const [only, other] of hidden.values()) {
    if (only && !other && isFixedHere(only)) unannotated.push(asFixed(only));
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
  const { kind, isReadable, isReadonly, hasDefault, constant, doc, parameters } = member;
  return JSON.stringify([
    [kind, isReadable, isReadonly, hasDefault, constant, doc],
    typesOf(member).map(({ text, optional, token }) => [text, optional, token?.name]),
    parameters.map(({ name, optional, rest, constant }) => [name, optional, rest, constant]),
  ]);
}

/** Finds a member's type in the base, as a class has filled that in. */
export function inheritedType({
  name,
  isStatic,
}: Pick<Member, "name" | "isStatic">): Question<Type> {
  return ({ ts, types }, node) => {
    const clause = syntax.extendsOf(ts, node as ClassNode)!;
    const holder = types.at(isStatic ? clause.expression : clause);
    const symbol = types.properties(holder).find((each) => each.name === name);
    return symbol && types.ofSymbol(symbol);
  };
}

/** A method's one signature, or its last overload. */
export function inheritedSignature(member: Pick<Member, "name" | "isStatic">): Question<Signature> {
  return (reader, node) => {
    const type = inheritedType(member)(reader, node);
    return type && reader.types.signatures(type).at(-1);
  };
}

/** The member of a generic base, described in the scope of the class that fixes its types. */
function redeclared(reader: Reader, base: Member, at: DeclaredAt): Member {
  const signatureOf = inheritedSignature(base);
  const again = (before: Declared, typeOf: Question<Type>) => {
    // The type that was worked out stands wherever the checker has no other place for it.
    const isAsked = typeOf(reader, at.node) === before.type;
    const known: Question<Type> = (asker) => (asker === reader ? before.type : undefined);
    const declared = readDeclared(reader, isAsked ? typeOf : known, at);
    return { ...declared, optional: before.optional || declared.optional };
  };
  const isMethod = base.kind === "method";
  const declared = again(
    base.declared,
    isMethod ? (...where) => signatureOf(...where)?.result : inheritedType(base),
  );
  const parameters = base.parameters.map((each, index) => ({
    ...each,
    tags: [],
    declared:
      !isMethod && each.declared.type === base.declared.type
        ? declared
        : again(each.declared, (...where) => signatureOf(...where)?.parameters[index]?.type),
  }));
  const span = syntax.headOf(at.node as ClassNode);
  return copyMember(base, {
    span,
    tags: [],
    stated: undefined,
    callable: undefined,
    isInherited: base.isHidden,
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
