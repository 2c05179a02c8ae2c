import { reader } from "../access/read-write.js";
import type { Annotation } from "../annotations/annotation.js";
import type { ArgsOf, Binding, BindingOptions, None, Only } from "./binding.js";
import { keyedBinding, skip } from "./keyed.js";

/**
 * Returns a new plain record of key to value. Keys are as in {@link mapOf}.
 *
 * @example
 * ```ts
 * save: valuesOf(Column, { prepare: (member) => (member.type?.token === Date ? Number : undefined) })
 * ```
 */
export function valuesOf<A extends Annotation, O extends BindingOptions<ArgsOf<A>> = None>(
  annotation: A,
  options?: Only<O, "result" | "key" | "prepare", A>,
): Binding<"valuesOf", A, NoInfer<O>, None> {
  return keyedBinding(
    { kind: "valuesOf", annotation, options },
    {
      link(entries, { options: given }, scope) {
        const reads = entries.flatMap(({ key, member, pass }) =>
          pass ? { key, pass, read: reader(member, given, scope) } : [],
        );
        // A copy of this already owns every key, so assigning "__proto__" cannot set its prototype.
        const blank: Record<string, unknown> = Object.fromEntries(
          reads.map(({ key }) => [key, null]),
        );
        return (origin, ...extra) => {
          const values = { ...blank };
          for (const { key, pass, read } of reads) {
            const value = given.prepare ? pass(read(origin), ...extra) : read(origin);
            if (given.prepare && value === skip) Reflect.deleteProperty(values, key);
            else values[key] = value;
          }
          return values;
        };
      },
    },
  );
}
