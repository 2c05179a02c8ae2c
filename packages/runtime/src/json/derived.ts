/** Makes a `@Json` class from some members of another. It is no subclass, since it has less. */
import type { LayerBuilder } from "../compiled/contract-2.js";
import type { Class } from "../converters/token.js";
import { Code, fail } from "../errors.js";
import { Json } from "./marker.js";
import { descriptorsOf, isComputed, isPlainStore, usesPrivate } from "./model/accessors.js";
import { classLayout, copiedMembers } from "./model/class-layout.js";
import { plainAccess, type Property } from "./model/layout.js";
import { capitalised } from "./model/layouts.js";
import { shapeOf } from "./model/verify.js";

/** Tells the build that a subclass is `@Json` too. Its constructor makes it a mixin, which adds nothing. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- it exists in types only
declare class JsonBase {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the checker knows a mixin by this
  constructor(...args: any[]);
  static "~json"?(): (typeof Json)["~wrapper"];
}

/** What `partial`, `pick` and `omit` give. Use it as it is, or extend it. */
export type DerivedClass<Instance> = {
  new (): Instance;
  readonly prototype: Instance;
} & typeof JsonBase;

/**
 * The same members, all optional. An instance has only the keys that were given, and no defaults.
 *
 * @example
 * ```ts
 * class UserChange extends partial(omit(User, ["id"])) {}
 * Object.assign(user, decode(UserChange, body));
 * ```
 */
export function partial<Instance extends object>(
  source: Class<Instance>,
): DerivedClass<Partial<Instance>> {
  const optional = { isOptional: true, isRequired: false, default: undefined };
  const members = () =>
    classLayout(source).properties.flatMap((each) =>
      isComputed(source, each) ? [] : { ...each, ...optional },
    );
  return derive(`Partial${source?.name}`, source, members) as DerivedClass<Partial<Instance>>;
}

/** Only the named members, with their keys, checks, options and defaults. */
export function pick<Instance extends object, const Name extends keyof Instance>(
  source: Class<Instance>,
  names: readonly Name[],
): DerivedClass<Pick<Instance, Name>> {
  return select("pick", source, names) as DerivedClass<Pick<Instance, Name>>;
}

/** All but the named members, with their keys, checks, options and defaults. */
export function omit<Instance extends object, const Name extends keyof Instance>(
  source: Class<Instance>,
  names: readonly Name[],
): DerivedClass<Omit<Instance, Name>> {
  return select("omit", source, names) as DerivedClass<Omit<Instance, Name>>;
}

type Keeps = (name: PropertyKey) => boolean;

function select(method: "pick" | "omit", source: Class, names: readonly PropertyKey[]): unknown {
  if (!Array.isArray(names as unknown))
    fail(Code.BadArgument, `Give ${method}() a class and an array of names.`);
  const isPick = method === "pick";
  const keeps: Keeps = (name) => names.includes(name) === isPick;
  const members = () => classLayout(source).properties.filter(({ name }) => keeps(name));
  // The title names the members, since a document's schemas are merged by name.
  const listed = names.map((name) => capitalised(String(name))).join("");
  return derive(`${source?.name}${isPick ? "With" : "Without"}${listed}`, source, members, keeps);
}

/** `keeps` says which methods, accessors and initial values the new class has too. */
function derive(
  title: string,
  source: Class,
  membersIn: () => readonly Property[],
  keeps?: Keeps,
): unknown {
  shapeOf(source);
  let members: readonly Property[] | undefined;
  let defaulted: readonly Property[] | undefined;
  const descriptors = new Map([...descriptorsOf(source)].filter(([name]) => keeps?.(name)));
  const copied = () => (members ??= membersIn().map(withoutPrivateStore));

  /** An instance of the new class has no `#private` members of the source. */
  function withoutPrivateStore(member: Property): Property {
    const descriptor = descriptors.get(member.name);
    if (isPlainStore(member, descriptor)) Reflect.deleteProperty(Derived.prototype, member.name);
    else if (usesPrivate(descriptor)) {
      const mend = "Leave it out, or make the store `private`";
      fail(Code.NotJson, `${member.place} uses a #private member, which ${title} lacks. ${mend}.`);
    }
    return member;
  }

  class Derived {
    constructor() {
      if (!keeps) return;
      defaulted ??= copied().filter((each) => !each.isRequired && !isComputed(source, each));
      initialise(this, source, defaulted, keeps);
    }
    // These two are what the transformer writes for a `@Json` class without members.
    $json() {
      return (Json as typeof Json & { $detached(origin: object): unknown }).$detached(this);
    }
    static $wrapsmith(layer: LayerBuilder) {
      layer.id("derived");
      layer.parameters();
      layer.marker(Json);
    }
  }
  for (const [name, descriptor] of descriptors) {
    if (!Object.hasOwn(Derived.prototype, name))
      Object.defineProperty(Derived.prototype, name, descriptor);
  }
  return Object.defineProperties(Derived, {
    name: { value: title },
    [copiedMembers]: {
      value: () => copied().map((each) => ({ ...each, ...plainAccess(each.name) })),
    },
  });
}

/** Only running the source's constructor shows what its initialisers give. */
function initialise(
  made: object,
  source: Class,
  defaulted: readonly Property[],
  keeps: Keeps,
): void {
  const Source = source as Class & (new () => object);
  let blank: object;
  try {
    blank = new Source();
  } catch (error) {
    const needed = defaulted.find(({ isOptional }) => !isOptional);
    if (!needed) return;
    const mend = "Let the constructor run without arguments, or declare the class in full";
    fail(
      Code.NotJson,
      `The default of ${needed.place} needs new ${source.name}(), which threw ${String(error)}. ${mend}.`,
    );
  }
  const values = [
    // A function in a field has the blank instance for `this`.
    ...Object.entries(blank).filter(([name, value]) => keeps(name) && typeof value !== "function"),
    ...defaulted.map(({ name, read }) => [name, read?.(blank)] as const),
  ];
  for (const [name, value] of values) if (value !== undefined) plainAccess(name).write(made, value);
}
