/** What a class's members mean in JSON. */
import type { Class, ClassInfo, MemberInfo, Shape } from "../index.js";
import { introspect, WrapsmithError } from "../index.js";
import { Check, Field, type CheckArguments, type FieldOptions } from "./annotations.js";
import type { JsonOptions } from "./options.js";

/** A member of a class, or a property of an interface. */
export interface Property {
  /** Its key where no option changes that. */
  readonly key: string;
  /** Set where the `keys` option gives its key. */
  readonly name?: string | undefined;
  readonly shape: Shape;
  readonly isRequired: boolean;
  readonly groups?: readonly string[] | undefined;
}

export interface ClassField extends Property {
  /** `Order.id`, for messages. */
  readonly place: string;
  readonly isDecoded: boolean;
  readonly isEncoded: boolean;
  readonly checks: readonly CheckArguments[];
}

type FieldArguments = readonly [key?: string | FieldOptions];

const optionsIn = ([given]: FieldArguments): FieldOptions =>
  typeof given === "string" ? { key: given } : (given ?? {});

export const defaultKey = (args: FieldArguments, name: string) => optionsIn(args).key ?? name;

export function keyUnder({ keys }: JsonOptions, { key, name }: Property): string {
  return keys && name !== undefined ? keys(name) : key;
}

export function countsUnder(options: JsonOptions, { groups }: Property): boolean {
  return !groups || groups.some((group) => options.groups?.includes(group));
}

const known = new WeakMap<Class, ClassField[]>();

/** In the order of the marker's bindings: a subclass's key replaces its base's, in the base's place. */
export function fieldsOf(owner: Class): readonly ClassField[] {
  let fields = known.get(owner);
  if (!fields) {
    const info = introspect(owner);
    const all = info.membersWith(Field).map((member) => describe(member, info));
    known.set(owner, (fields = [...new Map(all.map((each) => [each.key, each])).values()]));
  }
  return fields;
}

export function fieldOf({ args, name }: MemberInfo<FieldArguments>, owner: ClassInfo): ClassField {
  return fieldsOf(owner.class).find(({ key }) => key === defaultKey(args, name))!;
}

function describe(member: MemberInfo<FieldArguments>, owner: ClassInfo): ClassField {
  const { name, result } = member;
  const { key, groups } = optionsIn(member.args);
  const place = `${owner.name}.${name}`;
  if (member.isStatic) notJson(place, "is static", "Put @Field on a member of the instances");
  const parameter = owner.parameters.find((each) => each.name === name);
  return {
    key: key ?? name,
    name: key === undefined ? name : undefined,
    shape: result.shape,
    isRequired: !result.optional && !(parameter ? parameter.optional : member.hasDefault),
    groups,
    place,
    isDecoded: member.kind === "field" || member.isWritable || !!parameter,
    isEncoded: member.isReadable,
    checks: member.argsOf(Check),
  };
}

export function notJson(place: string, what: string, mend: string): never {
  throw new WrapsmithError("WS87040", `${place} ${what}, and so cannot be JSON. ${mend}.`);
}
