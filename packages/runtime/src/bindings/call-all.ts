import type { Annotation } from "../annotations/annotation.js";
import { reader } from "./access.js";
import { binding, requireAnnotation } from "./binding.js";
import type { Binding, BindingOptions, None, Only } from "./binding.js";
import { listedUses } from "./candidates.js";

/** Calls each member with the wrapper method's arguments, and returns an array of the results. */
export function callAll<A extends Annotation, const O extends BindingOptions = None>(
  annotation: A,
  options?: Only<O, "result" | "args">,
): Binding<"callAll", A, NoInfer<O>, None> {
  requireAnnotation("callAll", annotation);
  const shape = { annotation, options: (options ?? {}) as O, parts: {} };
  return binding({ kind: "callAll", ...shape }, (self, scope) => {
    const calls = listedUses(self, scope).map(({ member }) => reader(member, self.options, scope));
    return (origin, ...args) => calls.map((call) => call(origin, ...args));
  });
}
