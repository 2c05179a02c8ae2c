import { nearestUse } from "../access/candidates.js";
import { reader } from "../access/read-write.js";
import type { Annotation } from "../annotations/annotation.js";
import type { Binding, BindingOptions, None, Only } from "./binding.js";
import { binding, selectorAndOptions } from "./binding.js";
import { fallbackOf } from "./fallback.js";

/**
 * Reads the field or getter, or calls the method, that carries the annotation.
 *
 * @example
 * ```ts
 * getId: member(Identity, { result: convert.to(String), fallback: "none" })
 * ```
 */
export function member<A extends Annotation, const O extends BindingOptions = None>(
  annotation: A,
  options?: Only<O, "result" | "args" | "fallback">,
): Binding<"member", A, NoInfer<O>, None>;
/** In an element: reads or calls the element's own member. */
export function member<const O extends BindingOptions = None>(
  options?: Only<O, "result" | "args" | "fallback">,
): Binding<"member", undefined, NoInfer<O>, None>;
export function member(...given: unknown[]): Binding {
  return binding(selectorAndOptions("member", given), (self, scope) => {
    const found = nearestUse(self, scope)?.member;
    const fallsBack = !found || (!self.annotation && !found.read && "fallback" in self.options);
    return fallsBack ? fallbackOf(self.options) : reader(found, self.options, scope);
  });
}
