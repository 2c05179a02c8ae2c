import { Code, fail } from "../errors.js";
import { catalogueOf, type Implementations } from "./implementations.js";
import { observeByName, taggedObservers } from "./observers.js";
import { alike, show } from "./values.js";

/** A method's name and its arguments, or a function that changes the object. */
export type Operation<Contract> =
  | {
      [Name in keyof Contract]: Contract[Name] extends (...args: infer Args) => unknown
        ? readonly [Name, ...Args]
        : never;
    }[keyof Contract]
  | ((instance: Contract) => unknown);

/** What {@link findDifference} tries. */
export interface EquivalenceCheck<Contract, Reference, Args> {
  /** The implementation that the samples are for, and that the others are compared with. */
  readonly reference: Reference;
  readonly samples: readonly Readonly<Args>[];
  /** Member names or functions. By default, the members that carry `@Observer`. */
  readonly observers?: readonly (keyof Contract | ((instance: Contract) => unknown))[];
  /** Each sequence is applied to fresh objects, which are compared after every step. */
  readonly sequences?: readonly (readonly Operation<Contract>[])[];
  /** How far two numbers may be apart. The default is 0. */
  readonly tolerance?: number;
  /** Replaces the deep comparison. */
  readonly equals?: (expected: unknown, actual: unknown, observer: string) => boolean;
}

/** The first place where an implementation showed something else than the reference. */
export interface Difference {
  readonly implementation: string;
  readonly args: readonly unknown[];
  readonly steps: readonly unknown[];
  /** Or `"(last step)"`, where only one of the two threw. */
  readonly observer: string;
  readonly expected: unknown;
  readonly actual: unknown;
}

type Check = EquivalenceCheck<object, string, unknown[]>;
type Observe = readonly [name: string, observe: (instance: object) => unknown];

/** Builds every implementation from each sample, and returns the first difference, if any. */
export function findDifference<
  Contract extends object,
  Known extends Record<keyof Known, readonly unknown[]>,
  Reference extends keyof Known,
>(
  set: Implementations<Contract, Known>,
  options: EquivalenceCheck<NoInfer<Contract>, Reference, NoInfer<Known[Reference]>>,
): Difference | undefined {
  const check = options as unknown as Check;
  if (!check.samples.length) fail(Code.BadArgument, "There is nothing to compare. Give a sample.");
  const catalogue = catalogueOf(set);
  const names = [check.reference, ...catalogue.names().filter((name) => name !== check.reference)];
  const creators = names.map((name) => [name, catalogue.creator(check.reference, name)] as const);

  for (const args of check.samples) {
    for (const sequence of check.sequences?.length ? check.sequences : [[]]) {
      // Each gets its own copy, since an implementation may keep and change what it is given.
      const instances = creators.map(([name, create]) => ({ name, is: create(...copy(args)) }));
      const found = run(instances, sequence, check);
      if (found) return { ...found, args };
    }
  }
  return undefined;
}

/** Like {@link findDifference}, but throws the difference as an error. */
export const assertEquivalent: <
  Contract extends object,
  Known extends Record<keyof Known, readonly unknown[]>,
  Reference extends keyof Known,
>(
  ...args: Parameters<typeof findDifference<Contract, Known, Reference>>
) => void = (set, options) => {
  const found = findDifference(set, options);
  if (!found) return;
  fail(
    Code.NotEquivalent,
    `"${found.implementation}" differs from "${String(options.reference)}" for arguments ` +
      `${show(found.args)} after steps ${show(found.steps)}: ${found.observer} is ` +
      `${show(found.actual)}, not ${show(found.expected)}. Check its converters and those steps.`,
  );
};

function run(
  instances: readonly { name: string; is: object }[],
  sequence: readonly unknown[],
  { observers, tolerance = 0, equals = (a, b) => alike(a, b, tolerance) }: Check,
): Omit<Difference, "args"> | undefined {
  const all = observers?.map(listed) ?? tagged(instances.map(({ is }) => is));
  if (!all.length) {
    fail(Code.BadArgument, "There is nothing to compare. List observers, or tag them @Observer.");
  }

  function compare(observer: string, observe: Observe[1], same: typeof equals, done: number) {
    const [expected, ...others] = instances.map(({ is }) => observe(is));
    const at = others.findIndex((actual) => !same(expected, actual, observer));
    if (at < 0) return undefined;
    const implementation = instances[at + 1]!.name;
    return {
      implementation,
      steps: sequence.slice(0, done),
      observer,
      expected,
      actual: others[at],
    };
  }

  for (let done = 0; done <= sequence.length; done++) {
    if (done > 0) {
      const step = (instance: object) => errorOf(instance, sequence[done - 1]);
      const found = compare("(last step)", step, (a, b) => !a === !b, done);
      if (found) return found;
    }
    for (const [name, observe] of all) {
      const found = compare(name, observe, equals, done);
      if (found) return found;
    }
  }
  return undefined;
}

function listed(observer: PropertyKey | Observe[1], index: number): Observe {
  return typeof observer === "function"
    ? [observer.name || `observer ${index}`, observer]
    : [String(observer), (instance) => observeByName(requireMember(instance, observer), observer)];
}

/** A tag in any one implementation makes that name an observer of them all. */
function tagged(instances: readonly object[]): Observe[] {
  const tags = new Map(instances.map((instance) => [instance, taggedObservers(instance)]));
  const names = new Set([...tags.values()].flatMap((each) => [...each.keys()]));
  return Array.from(names, (name) => [
    name,
    (instance) => (tags.get(instance)?.get(name) ?? listed(name, 0)[1])(instance),
  ]);
}

/** Applies an operation, and returns what it threw. */
function errorOf(instance: object, operation: unknown): unknown {
  const [name, ...args] = Array.isArray(operation) ? (operation as [string, ...unknown[]]) : [];
  if (name !== undefined) requireMember(instance, name);
  try {
    if (name === undefined) (operation as Observe[1])(instance);
    else observeByName(instance, name, copy(args));
  } catch (error) {
    return error || "threw";
  }
  return undefined;
}

function requireMember(instance: object, name: PropertyKey): object {
  return name in instance
    ? instance
    : fail(Code.BadArgument, `${instance.constructor.name} has no "${String(name)}". Add it.`);
}

/** Copies arrays and plain objects, and shares the rest, which cannot be rebuilt. */
function copy(values: readonly unknown[]): unknown[] {
  return values.map((value): unknown => {
    if (Array.isArray(value)) return copy(value);
    if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
    return Object.fromEntries(copy(Object.entries(value)) as [string, unknown][]);
  });
}
