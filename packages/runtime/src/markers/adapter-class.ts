/**
 * Makes the adapter class of one marker for one class. It starts from the generated adapter or, with
 * none, from an empty class, and adds each member that is missing from its binding:
 *
 *     class BoxAdapter { getName() { .. } }  +  { count: custom(..) }
 *     class BoxAdapter { getName() { .. } count() { .. } }
 */
import { enter, type Scope } from "../access/scope.js";
import type { Binding } from "../bindings/binding.js";
import { implement, type Instance } from "../bindings/implement.js";
import type { AdapterClass, ElementMethods } from "../compiled/contract-1.js";
import { generatedAdapter } from "./generated-adapter.js";
import type { MarkerOptions } from "./marker.js";

export interface Definition extends MarkerOptions<unknown> {
  readonly bindings: Binding["parts"];
  readonly Base?: (abstract new () => object) | undefined;
  readonly make?: (origin: object) => object;
}

export interface Linked {
  /** Makes a wrapper with `new`, though it may be a function that returns one. */
  readonly Adapter: AdapterClass;
  /** The object that holds the wrapper's members. A hand-written wrapper has none. */
  readonly prototype?: object;
  /** Gives the function that makes instances, if the marker has `create`. */
  readonly creator?: () => unknown;
}

/** Lets `new` call a function. */
export function constructible(make: (origin: object) => object): AdapterClass {
  return function (origin: object) {
    return make(origin);
  } as unknown as AdapterClass;
}

export function linkAdapter(
  definition: Definition,
  marker: object,
  Root: AdapterClass,
  scope: Scope,
): Linked {
  const { bindings, Base, make, create } = definition;
  const generated = generatedAdapter(marker, bindings, [Base, Root], scope);
  const Adapter =
    generated ??
    Object.defineProperty(class extends Root {}, "name", { value: `${scope.owner.name}Adapter` });
  const statics = Adapter as unknown as Record<string, ElementMethods | undefined>;
  const ownStatic = (name: string) => (Object.hasOwn(Adapter, name) ? statics[name] : undefined);

  let made: unknown;
  const creator = () => (made ??= create!["~link"](enter(scope, "create"), ownStatic("create")));
  if (make) return { Adapter: constructible(make), creator };

  const prototype = Adapter.prototype as Partial<Instance>;
  implement(prototype, bindings, scope, (binding, inner) => {
    const run = binding["~link"](inner, ownStatic(`$${inner.path.join()}`));
    return function (...args) {
      return run(this.$origin, ...args);
    };
  });
  if (!Base) return { Adapter, prototype, creator };

  // The base's initialisers may call bound methods before the adapter has stored its origin.
  Object.defineProperty(prototype, "$origin", { writable: true });
  const withOrigin = (origin: object) => {
    const outer = prototype.$origin;
    prototype.$origin = origin;
    try {
      return new Adapter(origin);
    } finally {
      prototype.$origin = outer;
    }
  };
  return { Adapter: constructible(withOrigin), prototype, creator };
}

/** The class that a marker's adapters extend. It stores the origin. */
export function rootAdapter({ Base }: Definition): AdapterClass {
  if (!Base) return Adapter;
  return class extends (Base as new () => object) {
    declare $origin: object;

    constructor(origin: object) {
      super();
      this.$origin = origin;
    }
  };
}

class Adapter {
  declare $origin: object;

  constructor(origin: object) {
    this.$origin = origin;
  }
}
