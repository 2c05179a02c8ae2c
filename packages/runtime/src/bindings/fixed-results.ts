/** The bindings that touch no member. */
import { binding, leaf, type Binding, type None } from "./binding.js";

/** Returns the origin. */
export function origin(): Binding<"origin", undefined, None, None> {
  return binding(leaf("origin", {}), () => (target) => target);
}

/** Makes a member of the wrapper return `value`. To pass a constant to a method, use {@link fixed}. */
export function constant<const Value>(
  value: Value,
): Binding<"constant", undefined, { constant: Value }, None> {
  return binding(leaf("constant", { constant: value }), () => () => value);
}
