import { nearestUse } from "../access/candidates.js";
import { isWritable, writer } from "../access/read-write.js";
import type { Annotation } from "../annotations/annotation.js";
import type { Binding, BindingOptions, None, Only } from "./binding.js";
import { binding, selectorAndOptions } from "./binding.js";
import { fallbackOf } from "./fallback.js";

/**
 * Writes the field or setter, or calls the one-parameter method, that carries the annotation.
 *
 * @example
 * ```ts
 * setValue: setter(Value, { value: convert.from(String) })
 * ```
 */
export function setter<A extends Annotation, const O extends BindingOptions = None>(
  annotation: A,
  options?: Only<O, "value" | "fallback">,
): Binding<"setter", A, NoInfer<O>, None>;
/** In an element: writes the element's own member. A `fallback` serves those that are read-only. */
export function setter<const O extends BindingOptions = None>(
  options?: Only<O, "value" | "fallback">,
): Binding<"setter", undefined, NoInfer<O>, None>;
export function setter(...given: unknown[]): Binding {
  return binding(selectorAndOptions("setter", given), (self, scope) => {
    const found = nearestUse(self, scope)?.member;
    const fallsBack =
      !found || (!self.annotation && !isWritable(found) && "fallback" in self.options);
    return fallsBack ? fallbackOf(self.options) : writer(found, self.options, scope);
  });
}
