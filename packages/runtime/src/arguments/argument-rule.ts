import type { ArgumentConversion } from "../converters/converters.js";
import type { Member, Parameter } from "../members/member.js";
import type { ParameterFilter } from "./filters.js";

/** The options of {@link param}. */
export interface RuleOptions {
  /** Converts the argument to each parameter's declared type. */
  readonly convert?: ArgumentConversion;
  /** The parameters to send it to. By default, all that can take it. */
  readonly to?: ParameterFilter;
}

/** Turns the arguments of a wrapper's method into those of a member. */
export type Router = (given: readonly unknown[], origin: object) => unknown[];

/** The source of a `computed` rule. It is called once for each parameter that it feeds. */
export type Compute<Value = unknown> = (
  parameter: Parameter,
  index: number,
  place: string,
) => (given: readonly unknown[], origin: object) => Value;

/** An entry of `args`. A later rule beats an earlier one. */
export interface ArgumentRule<Kind = "param" | "fixed", Source = unknown, Options = RuleOptions> {
  readonly kind: Kind;
  /** The index of the wrapper's argument, the fixed value, or what computes a value. */
  readonly source: Source;
  readonly options: Options;
  readonly "~route": (rules: readonly ArgumentRule[], member: Member, place: string) => Router;
}
