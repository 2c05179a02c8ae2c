import { writer } from "../access/read-write.js";
import type { Scope } from "../access/scope.js";
import type { Annotation } from "../annotations/annotation.js";
import type { ArgsOf, Binding, BindingOptions, None, Only } from "./binding.js";
import { keyedBinding, requireRecord, skip } from "./keyed.js";

/** Takes a record, and writes each member whose key is an own property of it. */
export function assignAll<A extends Annotation, O extends BindingOptions<ArgsOf<A>> = None>(
  annotation: A,
  options?: Only<O, "value" | "key" | "prepare", A>,
): Binding<"assignAll", A, NoInfer<O>, None> {
  return keyedBinding(
    { kind: "assignAll", annotation, options },
    {
      link(entries, { options: given }, scope) {
        const writes = entries.flatMap(({ key, member, pass }) =>
          pass ? { key, pass, write: writer(member, given, scope) } : [],
        );
        return (origin, values, ...extra) => {
          requireRecord(values, scope);
          for (const { key, pass, write } of writes) {
            if (!Object.hasOwn(values, key)) continue;
            const value = given.prepare ? pass(values[key], ...extra) : values[key];
            if (!given.prepare || value !== skip) write(origin, value);
          }
        };
      },
      helpers: (keys, scope) => ({
        // The caller has just read `constructor`, so the engine knows the prototype without asking.
        own: (values, constructor, isShadowed) =>
          constructor === Object &&
          !isShadowed &&
          Object.getPrototypeOf(values) === Object.prototype
            ? (values as object)
            : ownValues(values, keys, scope),
      }),
    },
  );
}

function ownValues(values: unknown, keys: readonly string[], scope: Scope): object {
  requireRecord(values, scope);
  const copy = Object.create(null) as Record<string, unknown>;
  for (const key of keys) if (Object.hasOwn(values, key)) copy[key] = values[key];
  return copy;
}
