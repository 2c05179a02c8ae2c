import { classInfo } from "../introspection/class-info.js";
import type { ClassInfo } from "../introspection/info.js";
import type { Run } from "../members/member.js";
import { binding, leaf, type Binding, type None } from "./binding.js";

/** The type of a {@link custom} binding. */
export interface CustomBinding<Signature> extends Binding<"custom", undefined, None, None> {
  readonly "~signature"?: Signature;
}

/**
 * Runs your own code, prepared once for each class, on first use.
 *
 * @example
 * ```ts
 * count: custom((info) => {
 *   const count = info.membersWith(Property).length;
 *   return () => count;
 * })
 * ```
 */
export function custom<Args extends unknown[], Result, Origin extends object = object>(
  prepare: (info: ClassInfo) => (origin: Origin, ...args: Args) => Result,
): CustomBinding<(...args: Args) => Result> {
  // Elements are linked one by one, and all of a class's share one preparation.
  const prepared = new WeakMap<object, Run>();
  return binding(leaf("custom", {}), (_, scope) => {
    if (scope.isTrial) return () => undefined;
    const run = prepared.get(scope.groups) ?? (prepare(classInfo(scope)) as unknown as Run);
    prepared.set(scope.groups, run);
    return run;
  });
}
