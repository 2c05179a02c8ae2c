import type { Class, Token } from "../converters/token.js";
import type { Accepted } from "../rules/routing.js";

/** What is known of a declared type. Plain mode knows only `token`. */
export interface DeclaredType {
  /** `Number`, `String`, a class, or undefined where the type has no run-time value. */
  readonly token: Token | undefined;
  /** The type as it is written. */
  readonly text?: string;
  /** Whether the member may be `undefined`. */
  readonly optional?: boolean;
  /** The values of an enum or a union of literals. */
  readonly choices?: readonly (string | number | boolean)[];
  /** An enum's member names, in the order of `choices`. */
  readonly choiceNames?: readonly string[];
}

/** What a declaration says besides its type. `default` is there if its initialiser is a constant. */
export interface Notes {
  readonly default?: unknown;
  readonly doc?: string;
}

export interface Parameter extends Notes {
  readonly name?: string;
  /** Undefined in plain mode, where `x?: T` looks like `x: T`. */
  readonly optional?: boolean;
  readonly rest?: boolean;
  /** `Object` as the token means that any value will do. */
  readonly type?: DeclaredType;
  /** The values that a method's parameter takes, where `type` says too little. */
  readonly accepts?: readonly Accepted[];
  /** It is a constructor's, and cannot take the value of the member that has its name. */
  readonly unrelated?: true;
  /** The names of `tags`, which is all that release 0.1 records. */
  readonly annotations?: readonly string[];
  readonly tags?: readonly Tag[];
}

/** One use of an annotation. */
export interface Tag {
  readonly name: string;
  readonly args: readonly unknown[];
}

/** An annotated member. Copies of the runtime share these, so fields may only be added. */
export interface Member {
  readonly name: string | symbol;
  readonly kind: "field" | "accessor" | "method";
  readonly isStatic: boolean;
  /** A `#private` member, which nothing overrides. */
  readonly isHidden: boolean;
  readonly tags: readonly Tag[];
  /** For a method, the type of its result. */
  readonly type?: DeclaredType;
  /** What a method or setter takes. Undefined for a method whose parameters cannot be counted. */
  readonly parameters?: readonly Parameter[];
  /** Reads the value, or calls the method. */
  readonly read?: Run;
  readonly write?: (origin: object, value: unknown) => unknown;
  /** Writes a readonly field too, for an object that is being made. */
  readonly initialise?: Member["write"];
  /** Whether a field has an initialiser. Only a build can tell. */
  readonly hasDefault?: boolean;
  readonly notes?: Notes & { readonly inherited?: true };
  /** What a field's function takes, where its type is that of a function. */
  readonly callParameters?: readonly Parameter[];
}

export type MemberHead = Pick<Member, "name" | "kind" | "isStatic" | "isHidden">;

export type Run = (origin: object, ...args: unknown[]) => unknown;

/** Reaches a member on its holder: the origin or, for a static member, a class. */
export interface Access {
  readonly get?: ((holder: never) => unknown) | undefined;
  readonly set?: ((holder: never, value: unknown) => unknown) | undefined;
}

export function accessByName(name: string | symbol, readable = true, writable = true): Access {
  type Holder = Record<string | symbol, unknown>;
  return {
    get: readable ? (holder: Holder) => holder[name] : undefined,
    set: writable ? (holder: Holder, value) => (holder[name] = value) : undefined,
  };
}

/** Builds a member's `read` and `write`. `owner` gives the class that declares it. */
export function operations(
  { kind, isStatic, isHidden }: MemberHead,
  { get, set }: Access,
  owner: () => Class,
): Pick<Member, "read" | "write"> {
  // A public static is read from the origin's own class, so that an override is what runs.
  const holderOf = (origin: object) =>
    (isStatic ? (isHidden ? owner() : origin.constructor) : origin) as never;

  if (kind === "method" && get) {
    const call: Run = (origin, ...args) => {
      const holder = holderOf(origin);
      return (get(holder) as (...args: unknown[]) => unknown).apply(holder, args);
    };
    return { read: call, write: call };
  }
  return {
    read: get && ((origin) => get(holderOf(origin))),
    write: set && ((origin, value) => set(holderOf(origin), value)),
  };
}

export function nameOf({ name, isHidden }: Member): string {
  return String(name).slice(isHidden ? 1 : 0);
}

/** Members with one key are the same member, or override each other. */
export function keyOf({ name, isStatic, isHidden }: MemberHead): PropertyKey {
  return typeof name === "string" ? `${+isStatic}${+isHidden}${name}` : name;
}

/** The property that objects with this prototype reach under a member's name, if it is no field. */
export function descriptorOf({ name, isStatic }: MemberHead, prototype: object) {
  let holder = (isStatic ? prototype.constructor : prototype) as object | null;
  while (holder && !Object.hasOwn(holder, name)) holder = Object.getPrototypeOf(holder) as object;
  return holder ? Object.getOwnPropertyDescriptor(holder, name) : undefined;
}

export function taggedWith(parameter: Parameter, tags: readonly Tag[] | undefined): Parameter {
  return tags?.length
    ? { ...parameter, tags, annotations: tags.map(({ name }) => name) }
    : parameter;
}
