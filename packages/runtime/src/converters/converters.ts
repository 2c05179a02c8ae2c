import { Code, fail } from "../errors.js";
import { isInstance, sameToken, Void, type Token, type TypeOf } from "./token.js";

export type Convert = (value: unknown) => unknown;

/** Converts a member's result. Made by {@link Converters.to}. */
export interface ResultConversion<Target extends Token = Token, Pairs = unknown> {
  readonly target: Target;
  readonly "~pairs"?: Pairs;
  /** Picks by value, unless the build has settled the `source`. `where` is for messages. */
  readonly "~result": (where: string, source?: Token) => Convert;
}

/** Converts a value on its way into a member. Made by {@link Converters.from}. */
export interface ArgumentConversion<Source extends Token = Token, Pairs = unknown> {
  readonly source: Source;
  readonly "~pairs"?: Pairs;
  readonly "~reaches": (target: Token | undefined) => boolean;
  readonly "~argument": (where: string, target: Token | undefined) => Convert;
}

/** An immutable registry of conversions. Its type lists them, so that a build can check them. */
export interface Converters<Pairs = [Token, Token]> {
  /** Returns a registry that also converts `source` to `target`. */
  add<Source extends Token, Target extends Token>(
    source: Source,
    target: Target,
    convert: (value: TypeOf<Source>) => TypeOf<Target>,
  ): Converters<Pairs | [Source, Target]>;
  /** For `result`: converts whatever a member gives to `target`. */
  to<Target extends Token>(target: Target): ResultConversion<Target, Pairs>;
  /** For `value` and `param`: converts a `source` to whatever type a member declares. */
  from<Source extends Token>(source: Source): ArgumentConversion<Source, Pairs>;
}

interface Converter {
  readonly source: Token;
  readonly target: Token;
  readonly convert: Convert;
}

/**
 * Starts an empty registry.
 *
 * @example
 * ```ts
 * const convert = converters().add(Number, String, (n) => String(n));
 * ```
 */
export function converters(): Converters<never> {
  return registry([]);
}

function registry<Pairs>(all: readonly Converter[]): Converters<Pairs> {
  // Keyed by the source's prototype; a later converter replaces an earlier one.
  const into = (target: Token | undefined): Table =>
    new Map(
      all
        .filter((converter) => sameToken(converter.target, target))
        .map(({ source, convert }) => [source.prototype, convert]),
    );

  return {
    add(source, target, convert) {
      requireTokens("add", source, target);
      return registry([...all, { source, target, convert: convert as Convert }]);
    },
    to(target) {
      requireTokens("to", target);
      const table = into(target);
      return {
        target,
        "~result": (where, source) =>
          (source && nearest(table, source.prototype)) ?? byValue(table, target, where),
      };
    },
    from(source) {
      requireTokens("from", source);
      const find = (target: Token | undefined): Convert | undefined =>
        target && (sameToken(source, target) || isInstance(source.prototype, target))
          ? (value) => value
          : nearest(into(target), source.prototype);
      return {
        source,
        "~reaches": (target) => find(target) !== undefined,
        "~argument"(where, target) {
          const convert = find(target) ?? missing(where, source.name, target);
          if (sameToken(Void, source)) return convert;
          return (value) => (value === null || value === undefined ? value : convert(value));
        },
      };
    },
  };
}

type Table = ReadonlyMap<unknown, Convert>;

/** The converter of the most specific source, found along a prototype chain. */
function nearest(table: Table, prototype: unknown): Convert | undefined {
  if (prototype === undefined) return table.get(undefined);
  for (let link: unknown = prototype; link !== null; link = Object.getPrototypeOf(link)) {
    const convert = table.get(link);
    if (convert) return convert;
  }
  return undefined;
}

function byValue(table: Table, target: Token, where: string): Convert {
  return function convertResult(value): unknown {
    if (value === null || isInstance(value, target)) return value;
    if (value === undefined) return table.get(undefined)?.(value);
    if (isPromise(value)) return value.then(convertResult);
    const prototype = (Object.getPrototypeOf(value) ?? Object.prototype) as object;
    return (nearest(table, prototype) ?? missing(where, prototype.constructor.name, target))(value);
  };
}

function isPromise(value: NonNullable<unknown>): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>>).then === "function";
}

function missing(where: string, source: string, target: Token | undefined): never {
  return fail(
    Code.NoConverter,
    target
      ? `${where} has no converter from ${source} to ${target.name}. ` +
          `Add one: .add(${source}, ${target.name}, (value) => ...)`
      : `${where} cannot convert ${source} to a type that has no token. Name one with @Types(..).`,
  );
}

function requireTokens(method: string, ...tokens: unknown[]): void {
  for (const token of tokens) {
    if ("prototype" in Object(token)) continue;
    fail(
      Code.BadArgument,
      `converters().${method} got ${String(token)}. ` +
        `Pass String, Number, Boolean, BigInt, Void or a class that is already defined.`,
    );
  }
}
