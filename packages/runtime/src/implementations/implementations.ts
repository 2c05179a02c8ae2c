import { Catalogue, type ConvertArguments } from "./catalogue.js";

type Maker<Contract> = (new (...args: never) => Contract) | ((...args: never) => Contract);

/** The parameters of a class's constructor, or of a factory function. */
export type ArgumentsOf<M> = M extends new (...args: infer Args) => unknown
  ? Args
  : M extends (...args: infer Args) => unknown
    ? Args
    : never;

/** Builds the current implementation from the reference's arguments. */
export interface Factory<Contract, Name, Args extends readonly unknown[]> {
  readonly create: (...args: Args) => Contract;
  readonly current: Name;
  /** Switches implementation. If it throws, the factory is as it was. */
  use(name: Name): void;
}

/** The classes that implement one contract. `Known` maps each name to its arguments. */
export interface Implementations<Contract, Known extends Record<keyof Known, readonly unknown[]>> {
  /** Returns a set that also holds this class or factory function. */
  add<const Name extends string, M extends Maker<Contract>>(
    name: Name,
    maker: M,
  ): Implementations<Contract, Known & Record<Name, ArgumentsOf<M>>>;
  /** Returns a set that can also turn the arguments of `from` into those of `to`. */
  convert<From extends keyof Known, To extends keyof Known>(
    from: From,
    to: To,
    convert: (...args: Known[From]) => Readonly<Known[To]>,
  ): Implementations<Contract, Known>;
  /** The same set, typed with names that `@Convertible` added: `including<{ log: typeof Log }>()`. */
  including<Added extends Record<keyof Added, Maker<Contract>>>(): Implementations<
    Contract,
    Known & { [Name in keyof Added]: ArgumentsOf<Added[Name]> }
  >;
  /** All names, in the order they were added. */
  names(): (keyof Known & string)[];
  /** Narrows a name that comes from outside, such as from a setting. */
  has(name: string): name is keyof Known & string;
  factory<Reference extends keyof Known>(choice: {
    readonly reference: Reference;
    readonly current: keyof Known;
  }): Factory<Contract, keyof Known, Known[Reference]>;
  /** Every pair that has no route. Empty if any implementation can stand for any other. */
  verify(): { from: string; to: string }[];
  readonly "~catalogue": unknown;
}

/**
 * Starts an empty set of interchangeable implementations.
 *
 * @example
 * ```ts
 * const complex = implementations<Complex>()
 *   .add("cartesian", Cartesian)
 *   .add("polar", Polar)
 *   .convert("cartesian", "polar", (re, im) => [Math.hypot(re, im), Math.atan2(im, re)]);
 * complex.factory({ reference: "cartesian", current: "polar" }).create(1, 1);
 * ```
 */
export function implementations<Contract extends object>(): Implementations<
  Contract,
  Record<never, never>
> {
  // Names and arguments are tracked in types alone; at run time they are strings and arrays.
  return over(new Catalogue()) as Implementations<Contract, Record<never, never>>;
}

export function catalogueOf(set: { readonly "~catalogue": unknown }): Catalogue {
  return set["~catalogue"] as Catalogue;
}

function over(catalogue: Catalogue): unknown {
  const self = {
    "~catalogue": catalogue,
    add: (name: string, maker: unknown) => over(new Catalogue(catalogue).add(name, maker)),
    convert: (from: string, to: string, convert: ConvertArguments) =>
      over(new Catalogue(catalogue).relate({ from, to, convert })),
    including: () => self,
    names: () => catalogue.names(),
    has: (name: string) => catalogue.names().includes(name),
    factory: (choice: { reference: string; current: string }) => factory(catalogue, choice),
    verify() {
      const names = catalogue.names();
      return names.flatMap((from) => {
        const routes = catalogue.routesFrom(from);
        return names.filter((to) => !routes.has(to)).map((to) => ({ from, to }));
      });
    },
  };
  return self;
}

function factory(
  catalogue: Catalogue,
  { reference, current }: { reference: string; current: string },
): Factory<object, string, unknown[]> {
  let create = catalogue.creator(reference, current);
  return {
    create: (...args) => create(...args),
    get current() {
      return current;
    },
    use(name) {
      create = catalogue.creator(reference, name);
      current = name;
    },
  };
}
