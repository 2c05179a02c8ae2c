import type { ElementClass } from "../compiled/contract.js";
import type { Run } from "../members/member.js";
import type { Binding } from "./binding.js";
import { implement, type Instance } from "./implement.js";
import type { Scope, Use } from "./scope.js";

/** An object of bindings for the element's own interface, or one binding for a plain function. */
export type Element = Binding | { readonly [name: string]: Binding };

/** An element's bindings by name. A lone binding goes by `$call`. */
export type PartsOf<E> = E extends Binding ? { $call: E } : E;

export function partsOf<E extends Element>(element: E): PartsOf<E> {
  return ("~link" in Object(element) ? { $call: element } : element) as PartsOf<E>;
}

export type MakeElement = (origin: object, index: number) => unknown;

/** One class serves all of a binding's members, so that a loop over them stays monomorphic. */
export function elementMaker(
  parts: Binding["parts"],
  uses: Iterable<Use>,
  outer: Scope,
  Element: ElementClass = class {
    constructor(
      readonly $origin: object,
      readonly $index: number,
    ) {}
  },
): MakeElement {
  const all = [...uses];
  implement(Element.prototype as object, parts, outer, (binding, scope) => {
    // A binding with its own annotation is the same for every element.
    const shared = binding.annotation && binding["~link"](scope);
    const runs: Run[] = [];
    for (const self of all) runs[self.index] = shared ?? binding["~link"]({ ...scope, self });
    return function (this: Instance, ...args) {
      return runs[this.$index]!(this.$origin, ...args);
    };
  });

  if (!parts.$call) return (origin, index) => new Element(origin, index);
  return (origin, index) => {
    const element = new Element(origin, index) as { $call(...args: unknown[]): unknown };
    return (...args: unknown[]) => element.$call(...args);
  };
}
