import type { ArgumentConversion } from "../converters/converters.js";
import type { Member } from "../members/member.js";
import type { ParameterFilter } from "./filters.js";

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
  readonly "~route": (
    rules: readonly ArgumentRule[],
    member: Member,
    place: string,
  ) => (given: readonly unknown[]) => unknown[];
}
