/** Joins a marker's definition to one class's chain of layers. */
import type { Binding } from "../bindings/binding.js";
import { implement, type Instance } from "../bindings/implement.js";
import type { Scope } from "../bindings/scope.js";
import type { AdapterClass, CompiledMarker } from "../compiled/contract.js";
import { linker } from "../compiled/linker.js";
import type { Class } from "../converters/token.js";
import { groupsOf, type Placed } from "../members/layers.js";
import type { MarkerOptions } from "./marker.js";

export interface Definition extends MarkerOptions<unknown> {
  readonly bindings: Binding["parts"];
  readonly Base?: (abstract new () => object) | undefined;
  readonly make?: (origin: object) => object;
}

export interface Link {
  readonly create: (origin: object) => object;
  /** Set if `new Adapter(origin)` is all that `create` does. */
  readonly Adapter?: AdapterClass;
}

export function link(definition: Definition, marker: object, owner: Class, chain: Placed[]): Link {
  const { bindings, Base, make } = definition;
  if (make) return { create: make };

  const scope: Scope = {
    owner,
    groups: groupsOf(chain),
    spellings: chain.at(-1)?.layer.compiled?.spellings ?? [],
    path: [],
  };
  const Adapter = generatedAdapter(definition, marker, scope, chain) ?? blankAdapter(owner, Base);
  const prototype = Adapter.prototype as Partial<Instance>;
  implement(prototype, bindings, scope, (binding, inner) => {
    const run = binding["~link"](inner);
    return function (...args) {
      return run(this.$origin, ...args);
    };
  });
  if (!Base) return { create: (origin) => new Adapter(origin), Adapter };

  // The base's initialisers may call bound methods before the adapter has stored its origin.
  Object.defineProperty(prototype, "$origin", { writable: true });
  return {
    create(origin) {
      const outer = prototype.$origin;
      prototype.$origin = origin;
      try {
        return new Adapter(origin);
      } finally {
        prototype.$origin = outer;
      }
    },
  };
}

/** A generated adapter inlines inherited members, so it fits only the chain that the build saw. */
function generatedAdapter(
  { bindings, Base }: Definition,
  marker: object,
  scope: Scope,
  chain: Placed[],
): AdapterClass | undefined {
  const last = chain.at(-1);
  const mark = last?.layer.marks.find((each) => each.marker === marker);
  const joined = chain.filter((each) => each === last || groupsOf([each]).flat().length);
  const asBuilt = joined.every(
    ({ layer: { compiled } }, at) =>
      compiled && compiled.after === joined[at - 1]?.layer.compiled?.id,
  );
  if (!last || !asBuilt) return undefined;
  const adapter = mark?.adapter as CompiledMarker["adapter"];
  return adapter?.(linker(bindings, scope, last.layer.compiled!.owner, Base));
}

function blankAdapter(owner: Class, Base: Definition["Base"]): AdapterClass {
  class Adapter extends ((Base ?? Object) as new () => object) {
    declare $origin: object;

    constructor(origin: object) {
      super();
      this.$origin = origin;
    }
  }
  return Object.defineProperty(Adapter, "name", { value: `${owner.name}Adapter` });
}
