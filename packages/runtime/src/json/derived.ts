/** Makes a `@Json` class from some members of another. It is no subclass, since it has less. */
import type { LayerBuilder } from "../compiled/contract-2.js";
import type { Class } from "../converters/token.js";
import { Code, fail } from "../errors.js";
import { Json } from "./marker.js";
import { classLayout, copiedMembers } from "./model/class-layout.js";
import { plainAccess, type Property } from "./model/layout.js";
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
      isComputed(source, each.name) ? [] : { ...each, ...optional },
    );
  return derive("Partial", source, members, () => false) as DerivedClass<Partial<Instance>>;
}

/** Only the named members, with their keys, checks, options and defaults. */
export function pick<Instance extends object, const Name extends keyof Instance>(
  source: Class<Instance>,
  names: readonly Name[],
): DerivedClass<Pick<Instance, Name>> {
  const keeps = selector("pick", names, true);
  return derive("Picked", source, membersOf(source, keeps), keeps) as DerivedClass<
    Pick<Instance, Name>
  >;
}

/** All but the named members, with their keys, checks, options and defaults. */
export function omit<Instance extends object, const Name extends keyof Instance>(
  source: Class<Instance>,
  names: readonly Name[],
): DerivedClass<Omit<Instance, Name>> {
  const keeps = selector("omit", names, false);
  return derive("Trimmed", source, membersOf(source, keeps), keeps) as DerivedClass<
    Omit<Instance, Name>
  >;
}

type Keeps = (name: PropertyKey) => boolean;

function selector(method: string, names: unknown, isKept: boolean): Keeps {
  if (!Array.isArray(names))
    fail(Code.BadArgument, `Give ${method}() a class and an array of names.`);
  return (name) => names.includes(name) === isKept;
}

const membersOf = (source: Class, keeps: Keeps) => () =>
  classLayout(source).properties.filter(({ name }) => keeps(name));

function descriptorsOf({ prototype }: Class): Map<PropertyKey, PropertyDescriptor> {
  const found = new Map<PropertyKey, PropertyDescriptor>();
  for (
    let at = prototype;
    at && at !== Object.prototype;
    at = Object.getPrototypeOf(at) as object
  ) {
    for (const name of Reflect.ownKeys(at))
      if (!found.has(name)) found.set(name, Object.getOwnPropertyDescriptor(at, name)!);
  }
  return found;
}

/** A getter with no setter. */
function isComputed(source: Class, name: string): boolean {
  const descriptor = descriptorsOf(source).get(name);
  return !!descriptor?.get && !descriptor.set;
}

/** `keeps` says which methods, getters and initial values the new class has too. */
function derive(
  prefix: string,
  source: Class,
  membersIn: () => readonly Property[],
  keeps: Keeps,
): unknown {
  shapeOf(source);
  let members: readonly Property[] | undefined;
  const copied = () => (members ??= membersIn());

  class Derived {
    constructor() {
      if (prefix !== "Partial") initialise(this, source, copied(), keeps);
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
  for (const [name, descriptor] of descriptorsOf(source)) {
    // A member with a setter becomes a plain property, since its store may be #private.
    if (keeps(name) && !descriptor.set && !Object.hasOwn(Derived.prototype, name))
      Object.defineProperty(Derived.prototype, name, descriptor);
  }
  return Object.defineProperties(Derived, {
    name: { value: prefix + source.name },
    [copiedMembers]: {
      value: () => copied().map((each) => ({ ...each, ...plainAccess(each.name) })),
    },
  });
}

/** Only running the source's constructor shows what its initialisers give. */
function initialise(made: object, source: Class, members: readonly Property[], keeps: Keeps): void {
  const defaulted = members.filter(
    ({ name, isRequired }) => !isRequired && !isComputed(source, name),
  );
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
    ...Object.entries(blank).filter(([name]) => keeps(name)),
    ...defaulted.map(({ name, read }) => [name, read?.(blank)] as const),
  ];
  for (const [name, value] of values) if (value !== undefined) plainAccess(name).write(made, value);
}
