/** Any class, abstract or not, whatever its constructor takes. */
export interface Class<Instance = object> {
  readonly name: string;
  readonly prototype: Instance;
}

/** A type's run-time stand-in: `String`, `Number`, `Boolean`, `BigInt`, `Void` or a class. */
export type Token = Class<unknown>;

/** The type of {@link Void}. */
export interface VoidToken extends Class<undefined> {
  readonly name: "Void";
}

/** The token of `void` and `undefined`. */
export const Void: VoidToken = { name: "Void", prototype: undefined };

/** The type that a token stands for: `number` for `Number`, a class's instances for the class. */
export type TypeOf<T extends Token> = T extends StringConstructor
  ? string
  : T extends NumberConstructor
    ? number
    : T extends BooleanConstructor
      ? boolean
      : T extends BigIntConstructor
        ? bigint
        : T["prototype"];

export const primitiveTokens: Readonly<Record<string, Token | undefined>> = {
  string: String,
  number: Number,
  boolean: Boolean,
  bigint: BigInt,
  any: Object,
};

/** Compares prototypes, so that `Void` of two copies of the runtime is one token. */
export function sameToken(a: Token, b: Token | undefined): boolean {
  return b !== undefined && a.prototype === b.prototype;
}

export function isInstance(value: unknown, token: Token): boolean {
  if (value === undefined || token.prototype === undefined) return value === token.prototype;
  return value !== null && Object.prototype.isPrototypeOf.call(token.prototype, Object(value));
}

/** A token, or an arrow function that gives one, for a class that is defined later. */
export type LazyToken = Token | (() => Token);

/** Undefined while the class is not yet defined, or where it is only declared. */
export function resolveToken(token: LazyToken | undefined): Token | undefined {
  try {
    return !token || "prototype" in token ? token : (token as () => Token)();
  } catch {
    return undefined;
  }
}
