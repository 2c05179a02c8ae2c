import type { Annotation } from "../annotations/annotation.js";
import { writer } from "./access.js";
import type { Binding, BindingOptions, None, Only } from "./binding.js";
import { keyedBinding } from "./keyed.js";

/** Takes a record, and writes each member whose key is an own property of it. */
export function assignAll<A extends Annotation, O extends BindingOptions = None>(
  annotation: A,
  options?: Only<O, "value" | "key", A>,
): Binding<"assignAll", A, NoInfer<O>, None> {
  return keyedBinding(
    { kind: "assignAll", annotation, options },
    writer,
    (entries) => (origin, given) => {
      const values = given as Record<string, unknown>;
      for (const [key, write] of entries) {
        if (Object.hasOwn(values, key)) write(origin, values[key]);
      }
    },
  );
}
