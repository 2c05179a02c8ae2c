import { Code, fail, requireFunction } from "../errors.js";
import { isPromise } from "../is-promise.js";
import { chooseConverter, type Lineage, type Pair } from "../rules/conversion.js";
import { noConverter, noToken } from "../rules/messages.js";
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
  readonly "~argument": (where: string, target: Token | undefined, text?: string) => Convert;
}

/** An immutable registry of conversions. Its type lists them, so that a build can check them. */
export interface Converters<Pairs = [Token, Token]> {
  /** Returns a new registry that also converts `source` to `target`. This one stays as it is. */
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

interface Converter extends Pair {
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
  const described = ({ name, prototype }: Token) => ({ name, lineage: lineageOf(prototype) });
  const choose = (prototype: unknown, target: Token) =>
    chooseConverter(all, lineageOf(prototype), target.prototype);

  /** The function that leads from the values with this prototype to `target`. */
  function find(where: string, { name, prototype }: Token, target: Token): Convert {
    const choice = choose(prototype, target);
    if (choice.kind === "convert") return choice.pair.convert;
    if (choice.kind === "pass") return asItIs;
    return fail(Code.NoConverter, noConverter(where, name, target.name, choice.subclasses));
  }

  function byValue(where: string, target: Token): Convert {
    const known = new WeakMap<object, Convert>();
    const forVoid = choose(undefined, target);
    return function convertResult(value): unknown {
      if (value === null) return value;
      if (value === undefined)
        return forVoid.kind === "convert" ? forVoid.pair.convert(value) : value;
      if (isPromise(value) && !isInstance(value, target)) return value.then(convertResult);
      const prototype = (Object.getPrototypeOf(value) ?? Object.prototype) as object;
      let convert = known.get(prototype);
      if (!convert) {
        convert = find(where, { name: prototype.constructor?.name, prototype }, target);
        known.set(prototype, convert);
      }
      return convert(value);
    };
  }

  return {
    add(source, target, convert) {
      requireTokens("add", source, target);
      requireFunction("converters().add", convert);
      const pair = { source: described(source), target: described(target) };
      return registry([...all, { ...pair, convert: convert as Convert }]);
    },
    to(target) {
      requireTokens("to", target);
      return {
        target,
        "~result"(where, source) {
          const choice = source && choose(source.prototype, target);
          return choice?.kind === "convert" ? choice.pair.convert : byValue(where, target);
        },
      };
    },
    from(source) {
      requireTokens("from", source);
      return {
        source,
        "~reaches": (target) => !!target && choose(source.prototype, target).kind !== "missing",
        "~argument"(where, target, text = "a type that has no token") {
          if (!target) fail(Code.NoConverter, noToken(where, source.name, text));
          const convert = find(where, source, target);
          if (sameToken(Void, source)) return convert;
          return (value) => (value === null || value === undefined ? value : convert(value));
        },
      };
    },
  };
}

const asItIs: Convert = (value) => value;

/** At run time a type's identity is its prototype, which for `Void` is `undefined`. */
function lineageOf(prototype: unknown): Lineage {
  const base: unknown = prototype && Object.getPrototypeOf(prototype);
  return base ? [prototype, ...lineageOf(base)] : [prototype];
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
