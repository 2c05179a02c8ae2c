import type { Annotation } from "../annotations/annotation.js";
import { reader } from "./access.js";
import type { Binding, BindingOptions, None, Only } from "./binding.js";
import { keyedBinding } from "./keyed.js";

/** Returns a new plain record of key to value. Keys are as in {@link mapOf}. */
export function valuesOf<A extends Annotation, O extends BindingOptions = None>(
  annotation: A,
  options?: Only<O, "result" | "key", A>,
): Binding<"valuesOf", A, NoInfer<O>, None> {
  return keyedBinding({ kind: "valuesOf", annotation, options }, reader, (entries) => {
    // A copy of this already owns every key, so assigning "__proto__" cannot set its prototype.
    const blank: Record<string, unknown> = Object.fromEntries(entries.map(([key]) => [key, null]));
    return (origin) => {
      const values = { ...blank };
      for (const [key, read] of entries) values[key] = read(origin);
      return values;
    };
  });
}
