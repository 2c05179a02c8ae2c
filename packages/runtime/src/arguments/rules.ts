import type { None } from "../bindings/binding.js";
import type { ArgumentConversion } from "../converters/converters.js";
import type { ParameterFilter } from "./filters.js";
import { router } from "./router.js";

/** The options of {@link param}. */
export interface RuleOptions {
  /** Converts the argument to each parameter's declared type. */
  readonly convert?: ArgumentConversion;
  /** The parameters to send it to. By default, all that can take it. */
  readonly to?: ParameterFilter;
}

/** An entry of `args`. A later rule beats an earlier one. */
export interface ArgumentRule<Kind = "param" | "fixed", Source = unknown, Options = RuleOptions> {
  readonly kind: Kind;
  /** The index of the wrapper's argument, or the fixed value. */
  readonly source: Source;
  readonly options: Options;
  readonly "~route": typeof router;
}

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

/** Sends a constant to a member's parameters. */
export function fixed<const Value, O extends Pick<RuleOptions, "to"> = None>(
  value: Value,
  options?: O,
): ArgumentRule<"fixed", Value, NoInfer<O>> {
  return { kind: "fixed", source: value, options: (options ?? {}) as O, "~route": router };
}
