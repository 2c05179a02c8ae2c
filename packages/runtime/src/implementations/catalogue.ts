import { Code, fail } from "../errors.js";

export type Create = (...args: unknown[]) => object;
export type ConvertArguments = (...args: unknown[]) => readonly unknown[];

export interface Step {
  readonly from: string;
  readonly to: string;
  readonly convert: ConvertArguments;
}

/** The implementations and converters of one contract. It sees later additions to its parent. */
export class Catalogue {
  private readonly makers = new Map<string, unknown>();
  private readonly steps: (Step & { readonly order: number })[] = [];

  constructor(
    private readonly parent?: Catalogue,
    private readonly clock: { now: number } = parent?.clock ?? { now: 0 },
  ) {}

  names(): string[] {
    return [...(this.parent?.names() ?? []), ...this.makers.keys()];
  }

  add(name: string, maker: unknown): this {
    if (this.names().includes(name)) {
      fail(Code.ImplementationTwice, `There is already an implementation "${name}". Rename one.`);
    }
    if (typeof maker !== "function") {
      fail(Code.BadArgument, `The implementation "${name}" must be a class or a function.`);
    }
    this.makers.set(name, maker);
    return this;
  }

  relate(step: Step): this {
    this.require(step.from, step.to);
    this.steps.push({ ...step, order: this.clock.now++ });
    return this;
  }

  require(...names: string[]): void {
    const known = this.names();
    for (const name of names) {
      if (known.includes(name)) continue;
      fail(Code.UnknownImplementation, `No implementation "${name}". Use one of ${list(known)}.`);
    }
  }

  /** The shortest route to each name that can be reached. Of two, the earlier registered wins. */
  routesFrom(start: string): Map<string, readonly Step[]> {
    const steps = this.allSteps().sort((a, b) => a.order - b.order);
    const routes = new Map<string, readonly Step[]>([[start, []]]);
    // A Map's iterator also visits entries added on the way, which makes this breadth-first.
    for (const [name, route] of routes) {
      for (const step of steps) {
        if (step.from === name && !routes.has(step.to)) routes.set(step.to, [...route, step]);
      }
    }
    return routes;
  }

  /** A function that takes the arguments of `reference` and builds `current`. */
  creator(reference: string, current: string): Create {
    this.require(reference, current);
    const routes = this.routesFrom(reference);
    const route =
      routes.get(current) ??
      fail(
        Code.NoRoute,
        `No route from "${reference}" to "${current}"; it reaches ${list([...routes.keys()])}. ` +
          `Add .convert("${reference}", "${current}", (...args) => [...]).`,
      );
    return route.reduceRight<Create>(
      (next, { convert }) =>
        (...args) =>
          next(...convert(...args)),
      asFunction(this.makerOf(current)),
    );
  }

  private makerOf(name: string): unknown {
    return this.makers.get(name) ?? this.parent?.makerOf(name);
  }

  private allSteps(): typeof this.steps {
    return [...(this.parent?.allSteps() ?? []), ...this.steps];
  }
}

export function list(names: readonly string[]): string {
  return names.map((name) => `"${name}"`).join(", ");
}

function asFunction(maker: unknown): Create {
  type Constructor = new (...args: unknown[]) => object;
  try {
    // Throws unless `maker` is a constructor, and does not run it.
    Reflect.construct(Object, [], maker as Constructor);
  } catch {
    return maker as Create;
  }
  // A marker with `onCreate` may have replaced the class since it was added.
  const { prototype } = maker as { prototype?: object };
  const Current = (prototype?.constructor ?? maker) as Constructor;
  return (...args) => new Current(...args);
}
