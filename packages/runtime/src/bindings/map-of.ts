import { keyedUses } from "../access/candidates.js";
import type { Annotation } from "../annotations/annotation.js";
import type { Binding, BindingOptions, None, Only } from "./binding.js";
import { binding, requireAnnotation } from "./binding.js";
import { ElementMap } from "./element-map.js";
import { elementMaker, partsOf, type Element, type PartsOf } from "./elements.js";

/**
 * Returns a `ReadonlyMap` with an element for each member that carries the annotation. The key is
 * the annotation's first argument if that is a string, else the member's name without `#`.
 *
 * @example
 * ```ts
 * getProperties: mapOf(Property, { get: member(), set: setter() })
 * ```
 */
export function mapOf<A extends Annotation, E extends Element, O extends BindingOptions = None>(
  annotation: A,
  element: E,
  options?: Only<O, "key", A>,
): Binding<"mapOf", A, NoInfer<O>, PartsOf<E>> {
  requireAnnotation("mapOf", annotation);
  const shape = { annotation, options: (options ?? {}) as O, parts: partsOf(element) };
  return binding({ kind: "mapOf", ...shape }, (self, scope, generated) => {
    const uses = keyedUses(self, scope);
    const make = elementMaker(self.parts, [...uses.values()], scope, generated);
    const indexes = new Map(Array.from(uses, ([key, use]) => [key, use.index]));
    const layout = { indexes, keys: [...indexes.keys()], order: [...indexes.values()], make };
    return (origin) => new ElementMap(layout, origin);
  });
}
