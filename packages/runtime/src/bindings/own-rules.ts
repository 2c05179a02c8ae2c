/** The parts of `args` that run a user's own function. The build leaves these to the runtime. */
import type { ArgumentRule, Compute, RuleOptions } from "../arguments/argument-rule.js";
import { filter, type ParameterFilter } from "../arguments/filters.js";
import { router } from "../arguments/router.js";
import { requireFunction } from "../errors.js";
import { parameterInfo } from "../introspection/class-info.js";
import type { ParameterInfo } from "../introspection/info.js";
import type { None } from "../none.js";

/**
 * Selects the parameters that pass your test. It runs once for each parameter, on the first call.
 *
 * @example
 * ```ts
 * fixed(0, { to: parameterWhere((parameter) => parameter.name.endsWith("Count")) })
 * ```
 */
export function parameterWhere(
  test: (parameter: ParameterInfo) => boolean,
): ParameterFilter<["where"]> {
  requireFunction("parameterWhere", test);
  return filter((...at) => test(parameterInfo(...at)), { hasOwnTest: true });
}

/** What a {@link computed} rule is told of one call. */
interface Call {
  readonly origin: object;
  /** The arguments of the wrapper's method. */
  readonly args: readonly unknown[];
  /** The parameter that the value is for. */
  readonly parameter: ParameterInfo;
}

/**
 * Sends what your function returns, on each call. With no `to`, it feeds every parameter that no
 * later rule does. For a value that never changes, use {@link fixed}.
 *
 * @example
 * ```ts
 * computed(({ parameter }) => services.get(parameter.type.token), { to: parameterWith(Inject) })
 * ```
 */
export function computed<Value, O extends Pick<RuleOptions, "to"> = None>(
  compute: (call: Call) => Value,
  options?: O,
  // The source's type names nothing of ours, since a marker's declaration file has to spell it.
): ArgumentRule<"param", (...target: never[]) => (...call: never[]) => Value, NoInfer<O>> {
  requireFunction("computed", compute);
  const source: Compute<Value> = (...at) => {
    const parameter = parameterInfo(...at);
    return (args, origin) => compute({ origin, args, parameter });
  };
  return { kind: "param", source, options: (options ?? {}) as O, "~route": router };
}
