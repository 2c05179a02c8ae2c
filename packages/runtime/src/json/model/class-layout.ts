/** Reads the layout of a `@Json` class from its description. */
import { keyedUses } from "../../access/candidates.js";
import { isWritable } from "../../access/read-write.js";
import { scopeOf, type Scope } from "../../access/scope.js";
import { addsToAdapter, chainOf } from "../../compiled/chain.js";
import type { Class } from "../../converters/token.js";
import { Code, fail } from "../../errors.js";
import { constructorParameters, declaresConstructor } from "../../introspection/constructor.js";
import { notRecorded, published } from "../../introspection/member-type.js";
import { keyOf, nameOf, type Member, type Parameter, type Tag } from "../../members/member.js";
import * as rules from "../../rules/json.js";
import { misfitConstructor, unboundConstructor } from "../../rules/messages.js";
import {
  Field,
  type CheckArguments,
  type FieldArguments,
  type FieldOptions,
} from "../annotations.js";
import type { Layout, Property } from "./layout.js";

/** The static under which `partial`, `pick` and `omit` keep a function that gives their members. */
export const copiedMembers = Symbol.for("wrapsmith.json.copied");

const layouts = new WeakMap<Class, Layout>();

export function classLayout(owner: Class): Layout {
  let layout = layouts.get(owner);
  if (!layout) layouts.set(owner, (layout = read(owner)));
  return layout;
}

const optionsIn = (args: readonly unknown[]): FieldOptions => {
  const [given] = args as FieldArguments;
  return typeof given === "string" ? { key: given } : (given ?? {});
};

const checksIn = (tags: readonly Tag[]) =>
  tags
    .filter(({ name }) => name === rules.checkAnnotation)
    .map(({ args }) => args as CheckArguments);

const selection = {
  kind: "json",
  annotation: Field,
  options: { key: (args: readonly unknown[], name: string) => optionsIn(args).key ?? name },
};

function read(owner: Class): Layout {
  const { name, prototype } = owner;
  const chain = chainOf(prototype);
  if (chain.some((each) => !each.layer.compiled && addsToAdapter(each))) {
    const mend = `Build with tspc, "wrapsmith build" or a Wrapsmith plugin`;
    fail(
      Code.NotCompiled,
      `${name} or a base of it was not compiled, and @Json needs types. ${mend}.`,
    );
  }
  const scope: Scope = { ...scopeOf(prototype, chain), owner, path: ["@Json"] };
  const parameters = constructorParameters(scope);

  // A subclass's checks come after its base's, also where it annotates the member again.
  const checks = new Map<PropertyKey, CheckArguments[]>();
  for (const member of scope.groups.flat())
    checks.set(keyOf(member), [...(checks.get(keyOf(member)) ?? []), ...checksIn(member.tags)]);
  const uses = [...keyedUses(selection, scope).values()];
  const late = parameters?.length ? fieldsBelowConstructor(scope) : [];
  const own = uses.map(({ member, args }): Property => {
    const options = withDirections(optionsIn(args), earlierOptions(scope, member));
    const property = propertyOf(member, `${name}.${nameOf(member)}`, options, parameters);
    const writeAgain = late.includes(keyOf(member)) ? restoring(member, property) : undefined;
    return { ...property, holder: prototype, writeAgain, checks: checks.get(keyOf(member))! };
  });
  const properties = withCopied(own, scope);

  for (const member of scope.groups.flat()) {
    const isField = !member.isStatic && properties.some((each) => each.name === nameOf(member));
    if (!isField && checksIn(member.tags).length > 0)
      fail(Code.NotJson, rules.checkWithoutField(`${name}.${nameOf(member)}`));
  }
  return {
    name,
    doc: chain.find((each) => each.prototype === prototype)?.layer.doc,
    properties,
    checks: checksIn(chain.flatMap(({ layer }) => layer.tags ?? [])),
    owner,
    isSparse: copiedMembers in owner,
    parameters: () => feeders(name, parameters, properties),
  };
}

function earlierOptions({ groups }: Scope, member: Member): FieldOptions[] {
  return groups
    .flat()
    .flatMap((each) => (keyOf(each) === keyOf(member) ? each.tags : []))
    .flatMap(({ name, args }) => (name === rules.fieldAnnotation ? optionsIn(args) : []));
}

/** A password stays hidden where a subclass annotates it again, unless that gives a function. */
function withDirections<Own extends FieldOptions>(own: Own, all: readonly FieldOptions[]): Own {
  const isOff = (way: "decode" | "encode") =>
    own[way] === undefined &&
    all.flatMap((each) => each[way] ?? []).at(-1) === false && { [way]: false };
  return { ...own, ...isOff("decode"), ...isOff("encode") };
}

/** The fields that are set only after the constructor has run, since that is a base's. */
function fieldsBelowConstructor({ owner, chain }: Scope): PropertyKey[] {
  const members: Member[] = [];
  for (let at = owner; at.prototype && !declaresConstructor(at);) {
    for (const { layer, prototype } of chain.filter((each) => each.prototype === at.prototype)) {
      const overrides = layer.overrides?.(prototype, owner.prototype) ?? [];
      members.push(...layer.groups(prototype, owner.prototype).flat(), ...overrides);
    }
    at = Object.getPrototypeOf(at) as Class;
  }
  return members.filter(({ kind }) => kind === "field").map(keyOf);
}

function restoring({ hasDefault }: Member, { read, write }: Omit<Property, "checks">) {
  return (made: object, value: unknown) =>
    (hasDefault || read(made) === undefined) && write(made, value);
}

function propertyOf(
  member: Member,
  place: string,
  { key, groups, decode, encode }: FieldOptions,
  parameters: readonly Parameter[] = [],
): Omit<Property, "checks"> {
  if (member.isStatic) fail(Code.NotJson, rules.staticField(place));
  const name = nameOf(member);
  const parameter = parameters.find((each) => each.name === name && !each.rest && !each.unrelated);
  const write = member.initialise ?? (isWritable(member) ? member.write : undefined);
  const notes = [parameter, member.notes].find((each) => each && "default" in each);
  return {
    name,
    key: key ?? name,
    isRenamed: key === undefined,
    place,
    ...typeOf(member, place, parameter),
    groups,
    decode: write || parameter ? decode : false,
    encode: member.read ? encode : false,
    doc: member.notes?.doc,
    default: notes && { value: notes.default },
    read: member.read!,
    write: write!,
  };
}

function typeOf(member: Member, place: string, parameter?: Parameter) {
  const { shape, optional = false } = published(
    member.type ?? notRecorded(place, "its type"),
    place,
  );
  const taken = parameter && {
    optional: !!parameter.optional,
    isTypeOptional: !!parameter.type?.optional,
    hasConstant: "default" in parameter,
  };
  const isRequired = rules.isRequired(
    { isOptional: optional, hasDefault: !!member.hasDefault },
    taken,
  );
  return { shape, isOptional: optional, isRequired };
}

/** Puts the members that a base has from `partial`, `pick` or `omit` first, as the subclass has them. */
function withCopied(own: readonly Property[], { owner, chain }: Scope): readonly Property[] {
  const copied = (owner as { [copiedMembers]?: () => readonly Property[] })[copiedMembers]?.();
  if (!copied) return own;
  const overrides = chain.flatMap(
    ({ layer, prototype }) => layer.overrides?.(prototype, owner.prototype) ?? [],
  );
  const inherited = copied.map((base): Property => {
    const place = `${owner.name}.${base.name}`;
    const again = own.find(({ name }) => name === base.name);
    if (again)
      return { ...withDirections(again, [base]), checks: [...base.checks, ...again.checks] };
    const all = overrides.filter((each) => each.name === base.name && !each.isStatic && each.type);
    const checks = [...base.checks, ...checksIn(all.flatMap(({ tags }) => tags))];
    return { ...base, place, checks, ...(all.length > 0 && typeOf(all.at(-1)!, place)) };
  });
  const added = own.filter(({ name }) => !copied.some((base) => base.name === name));
  return [...new Map([...inherited, ...added].map((each) => [each.key, each])).values()];
}

function feeders(
  owner: string,
  parameters: readonly Parameter[] | undefined,
  properties: readonly Property[],
): string[] {
  const place = `Decoding ${owner}`;
  const unrecorded = () => notRecorded(owner, "the parameters of its constructor");
  const names = (parameters ?? unrecorded()).map(
    ({ name = unrecorded(), optional, rest, unrelated }) => {
      const isFed = !rest && properties.some((each) => each.name === name && each.decode !== false);
      if (isFed && !unrelated) return name;
      if (optional) return "";
      return isFed
        ? fail(Code.Misfit, misfitConstructor(place, name))
        : fail(Code.UnboundParameter, unboundConstructor(place, name, "@Field"));
    },
  );
  while (names.at(-1) === "") names.pop();
  return names;
}
