import type { Scope, Use } from "../access/scope.js";
import type { ElementMethods, ElementRun } from "../compiled/contract-1.js";
import type { Run } from "../members/member.js";
import type { Binding } from "./binding.js";
import { implement } from "./implement.js";

/** An object of bindings for the element's own interface, or one binding for a plain function. */
export type Element = Binding | { readonly [name: string]: Binding };

/** An element's bindings by name. A lone binding goes by `$call`. */
export type PartsOf<E> = E extends Binding ? { $call: E } : E;

export function partsOf<E extends Element>(element: E): PartsOf<E> {
  return ("~link" in Object(element) ? { $call: element } : element) as PartsOf<E>;
}

export type MakeElement = (origin: object, index: number) => unknown;

const inspect = Symbol.for("nodejs.util.inspect.custom");

type ElementClass = ReturnType<typeof elementClass>;

/** One class serves a binding for all origins, so that a loop over elements stays monomorphic. */
const classes = new WeakMap<object, ElementClass>();

export function elementMaker(
  parts: Binding["parts"],
  uses: readonly Use[],
  outer: Scope,
  generated?: ElementMethods,
): MakeElement {
  const known = classes.get(parts);
  const Shared = known ?? elementClass();
  const runs: ElementRun[] = [];
  implement(
    known ? (Object.create(null) as object) : Shared.prototype,
    parts,
    outer,
    (binding, scope) => {
      const path = scope.path.slice(outer.path.length);
      return methodAt(
        runs.push(generatedAt(generated, path) ?? interpreted(binding, uses, scope)) - 1,
      );
    },
  );
  if (!known && !("toJSON" in parts)) {
    Object.defineProperty(Shared.prototype, "toJSON", {
      value: Reflect.get(Shared.prototype, inspect),
    });
  }
  if (parts.$call) return (origin, index) => runs[0]!.bind(undefined, origin, index);
  classes.set(parts, Shared);
  return (origin, index) => new Shared(origin, index, runs);
}

// `elementClass` and `methodAt` are not closures of `elementMaker`, or the shared class would keep the members of the
// first class that it served alive.
function elementClass() {
  return class Element {
    declare $origin: object;
    declare $index: number;
    declare $runs: ElementRun[];

    constructor(origin: object, index: number, runs: ElementRun[]) {
      this.$origin = origin;
      this.$index = index;
      this.$runs = runs;
    }

    /** Shows its members in `console.log` and in test diffs, and not how it finds them. */
    [inspect]() {
      const { prototype } = this.constructor as { prototype: object };
      const names = Object.getOwnPropertyNames(prototype).filter(
        (name) => !/^(constructor|toJSON)$/.test(name),
      );
      return Object.fromEntries(names.map((name) => [name, Reflect.get(this, name)]));
    }
  };
}

function methodAt(slot: number) {
  return function (this: InstanceType<ElementClass>, ...args: unknown[]) {
    return this.$runs[slot]!(this.$origin, this.$index, ...args);
  };
}

function generatedAt(methods: ElementMethods | undefined, path: readonly string[]) {
  return path.reduce<ElementMethods[string]>(
    (outer, name) =>
      outer && Object.hasOwn(outer, name) ? (outer as ElementMethods)[name] : undefined,
    methods,
  ) as ElementRun | undefined;
}

function interpreted(binding: Binding, uses: readonly Use[], scope: Scope): ElementRun {
  // A binding with its own annotation is the same for every element.
  const shared = binding.annotation && binding["~link"](scope);
  const runs: Run[] = [];
  for (const self of uses) runs[self.index] = shared ?? binding["~link"]({ ...scope, self });
  return (origin, index, ...args) => runs[index]!(origin, ...args);
}
