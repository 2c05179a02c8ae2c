import { listedUses } from "../access/candidates.js";
import type { Annotation } from "../annotations/annotation.js";
import { binding, requireAnnotation, type Binding, type None } from "./binding.js";
import { elementMaker, partsOf, type Element, type PartsOf } from "./elements.js";

/**
 * Returns a readonly array with an element for each member that carries the annotation.
 *
 * @example
 * ```ts
 * getProcessors: listOf(Process, member())
 * ```
 */
export function listOf<A extends Annotation, E extends Element>(
  annotation: A,
  element: E,
): Binding<"listOf", A, None, PartsOf<E>> {
  requireAnnotation("listOf", annotation);
  const parts = partsOf(element);
  return binding({ kind: "listOf", annotation, options: {}, parts }, (self, scope, generated) => {
    const uses = listedUses(self, scope);
    const make = elementMaker(self.parts, uses, scope, generated);
    return (origin) => uses.map((use) => make(origin, use.index));
  });
}
