import { where } from "../access/scope.js";
import { Code, fail } from "../errors.js";
import { binding, type Binding, type None } from "./binding.js";

/**
 * Makes the wrapper's member a property instead of a method.
 *
 * @example
 * ```ts
 * name: property(member(Label), setter(Label))
 * ```
 */
export function property<Get extends Binding>(
  get: Get,
): Binding<"property", undefined, None, { get: Get }>;
export function property<Get extends Binding, Set extends Binding>(
  get: Get,
  set: Set,
): Binding<"property", undefined, None, { get: Get; set: Set }>;
export function property(get: Binding, set?: Binding): Binding {
  const parts: Binding["parts"] = set ? { get, set } : { get };
  // `implement` links the two halves itself, so this runs only for a property inside a property.
  return binding({ kind: "property", annotation: undefined, options: {}, parts }, (_, scope) =>
    fail(Code.BadArgument, `${where(scope)}: property() cannot hold a property.`),
  );
}
