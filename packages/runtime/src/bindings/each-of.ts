import { reader } from "../access/read-write.js";
import type { Annotation } from "../annotations/annotation.js";
import type { Binding, BindingOptions, None, Only } from "./binding.js";
import { keyedBinding } from "./keyed.js";

/** Takes a callback, and calls it with each member's `(value, key)`. */
export function eachOf<A extends Annotation, O extends BindingOptions = None>(
  annotation: A,
  options?: Only<O, "result" | "key", A>,
): Binding<"eachOf", A, NoInfer<O>, None> {
  return keyedBinding(
    { kind: "eachOf", annotation, options },
    {
      link(entries, self, scope) {
        const reads = entries.map(({ key, member }) => ({
          key,
          read: reader(member, self.options, scope),
        }));
        return (origin, given) => {
          const visit = given as (value: unknown, key: string) => void;
          for (const { key, read } of reads) visit(read(origin), key);
        };
      },
    },
  );
}
