import type { None } from "../none.js";
import type { ArgumentRule, RuleOptions } from "./argument-rule.js";
import { router } from "./router.js";

/**
 * Sends the wrapper's argument at `index` to a member's parameters.
 *
 * @example
 * ```ts
 * process: member(Process, { args: [param(0, { convert: convert.from(String) })] })
 * ```
 */
export function param<const Index extends number, O extends RuleOptions = None>(
  index: Index,
  options?: O,
): ArgumentRule<"param", Index, NoInfer<O>> {
  return { kind: "param", source: index, options: (options ?? {}) as O, "~route": router };
}

/**
 * In `args`: sends a constant to a member's parameters. To make a member of the wrapper return a
 * constant, use {@link constant}.
 */
export function fixed<const Value, O extends Pick<RuleOptions, "to"> = None>(
  value: Value,
  options?: O,
): ArgumentRule<"fixed", Value, NoInfer<O>> {
  return { kind: "fixed", source: value, options: (options ?? {}) as O, "~route": router };
}
