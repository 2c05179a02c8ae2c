import type { ClassContext } from "../plain/decorate.js";
import type { ConvertArguments } from "./catalogue.js";
import { catalogueOf, type ArgumentsOf, type Implementations } from "./implementations.js";

/** Converters that are left out are inferred with every name optional. */
type Absent = Record<never, never>;

type Given<Converters> = {
  [Name in keyof Converters]: Converters[Name] extends (...args: never) => infer Args
    ? Args
    : never;
}[keyof Converters];

/** The decorator that {@link Convertible} returns. It checks the class against the converters. */
export interface ConvertibleDecorator<Contract, From, To> {
  <C extends new (...args: never) => Contract>(
    target: C &
      (Absent extends From
        ? unknown
        : [Given<From>] extends [Readonly<ArgumentsOf<C>>]
          ? unknown
          : "a `from` converter does not return this constructor's arguments") &
      (Absent extends To
        ? unknown
        : To extends Record<keyof To, (...args: ArgumentsOf<C>) => unknown>
          ? unknown
          : "a `to` converter does not take this constructor's arguments"),
    context?: ClassContext,
  ): void;
  /** Tells the bundler plugins that the file holds a decorator for them to compile. */
  readonly "~convertible"?: true;
}

/**
 * Adds the class to a set of implementations that is declared elsewhere.
 *
 * @example
 * ```ts
 * @Convertible(text, "bytes", {
 *   from: { string: (value) => [encode(value)] },
 *   to: { string: (bytes: Uint8Array) => [decode(bytes)] },
 * })
 * class ByteText implements Text {}
 * ```
 */
export function Convertible<
  Contract,
  Known extends Record<keyof Known, readonly unknown[]>,
  From extends {
    [Name in keyof Known]?: (...args: Known[Name]) => readonly [] | readonly unknown[];
  },
  To extends { [Name in keyof Known]?: (...args: never) => Readonly<Known[Name]> },
>(
  contract: Implementations<Contract, Known>,
  name: string,
  converters: { readonly from?: From; readonly to?: To } = {},
): ConvertibleDecorator<Contract, From, To> {
  const catalogue = catalogueOf(contract);
  const from = Object.entries((converters.from ?? {}) as Record<string, ConvertArguments>);
  const to = Object.entries((converters.to ?? {}) as Record<string, ConvertArguments>);

  function register(target: unknown): void {
    catalogue.require(...[...from, ...to].map(([other]) => other));
    catalogue.add(name, target);
    for (const [other, convert] of from) catalogue.relate({ from: other, to: name, convert });
    for (const [other, convert] of to) catalogue.relate({ from: name, to: other, convert });
  }

  return (target, context) => {
    if (!context) return register(target);
    // By then `this` is the final class, whatever other decorators have made of it.
    context.addInitializer(function () {
      register(this);
    });
  };
}
