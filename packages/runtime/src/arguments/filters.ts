import type { Annotation } from "../annotations/annotation.js";
import { sameToken, type Token } from "../converters/token.js";
import { requireFunction, unknowable } from "../errors.js";
import type { Parameter } from "../members/member.js";
import { tokenOf } from "./fitting.js";

type Test = (parameter: Parameter, index: number, place: string) => boolean;

/** Selects parameters for an argument rule. Its type spells out the test, for the transformer. */
export interface ParameterFilter<Spec = unknown> {
  and<Other>(other: ParameterFilter<Other>): ParameterFilter<["and", Spec, Other]>;
  or<Other>(other: ParameterFilter<Other>): ParameterFilter<["or", Spec, Other]>;
  readonly "~spec"?: Spec;
  readonly "~test": Test;
  /** How many parameters the filter counts on by position. */
  readonly "~reach": number;
  /** It calls a function of the user's. */
  readonly "~hasOwnTest"?: boolean;
}

export function filter<Spec>(
  test: Test,
  { reach = 0, hasOwnTest = false } = {},
): ParameterFilter<Spec> {
  const joined = <Both>(other: ParameterFilter, both: Test) =>
    filter<Both>(both, {
      reach: Math.max(reach, other["~reach"]),
      hasOwnTest: hasOwnTest || other["~hasOwnTest"],
    });
  return {
    "~test": test,
    "~reach": reach,
    "~hasOwnTest": hasOwnTest,
    and: (other) => joined(other, (...at) => test(...at) && other["~test"](...at)),
    or: (other) => joined(other, (...at) => test(...at) || other["~test"](...at)),
  };
}

/** Selects the parameter at this index. */
export function parameterAt<const Index extends number>(
  index: Index,
): ParameterFilter<["at", Index]> {
  return filter((_, at) => at === index, { reach: index + 1 });
}

/** Selects the parameter with this name. Compiled mode only. */
export function parameterNamed<const Name extends string>(
  name: Name,
): ParameterFilter<["named", Name]> {
  return filter(
    (parameter, _, place) =>
      name ===
      (parameter.name ?? unknowable(place, "parameter names", "Use parameterAt(), or build")),
  );
}

/** Selects parameters that are declared with this token's type. */
export function parameterOfType<T extends Token>(token: T): ParameterFilter<["ofType", T]> {
  return filter((parameter, _, place) => sameToken(token, tokenOf(parameter, place)));
}

/** Selects parameters that carry this annotation. Only experimental decorators go on parameters. */
export function parameterWith<Name extends string>(
  annotation: Annotation<Name, unknown>,
): ParameterFilter<["with", Name]>;
/**
 * Selects parameters that carry this annotation, with arguments that pass your test.
 *
 * @example
 * ```ts
 * param(0, { to: parameterWith(Inject, ([name]) => name === "db") })
 * ```
 */
export function parameterWith<Name extends string, Args>(
  annotation: Annotation<Name, Args>,
  test: (args: Args) => boolean,
): ParameterFilter<["and", ["with", Name], ["where"]]>;
export function parameterWith(
  { "~annotation": name }: Annotation<string, unknown>,
  test?: (args: unknown) => boolean,
): ParameterFilter {
  const carries = ({ annotations = [] }: Parameter) => annotations.includes(name);
  if (test === undefined) return filter(carries);
  requireFunction("parameterWith", test);
  const tagsOf = ({ tags }: Parameter, place: string) =>
    tags ?? unknowable(place, "its annotations' arguments", "Build it again");
  return filter(
    (parameter, _, place) =>
      carries(parameter) &&
      tagsOf(parameter, place).some((tag) => tag.name === name && test(tag.args)),
    { hasOwnTest: true },
  );
}
