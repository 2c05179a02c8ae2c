import type { Annotation } from "../annotations/annotation.js";
import { sameToken, type Token } from "../converters/token.js";
import { unknowable } from "../errors.js";
import type { Parameter } from "../members/member.js";

type Test = (parameter: Parameter, index: number, place: string) => boolean;

/** Selects parameters for an argument rule. Its type spells out the test, for the transformer. */
export interface ParameterFilter<Spec = unknown> {
  and<Other>(other: ParameterFilter<Other>): ParameterFilter<["and", Spec, Other]>;
  or<Other>(other: ParameterFilter<Other>): ParameterFilter<["or", Spec, Other]>;
  readonly "~spec"?: Spec;
  readonly "~test": Test;
  /** How many parameters the filter counts on by position. */
  readonly "~reach": number;
}

function filter<Spec>(test: Test, reach = 0): ParameterFilter<Spec> {
  return {
    "~test": test,
    "~reach": reach,
    and: (other) =>
      filter((...at) => test(...at) && other["~test"](...at), Math.max(reach, other["~reach"])),
    or: (other) =>
      filter((...at) => test(...at) || other["~test"](...at), Math.max(reach, other["~reach"])),
  };
}

/** Selects the parameter at this index. */
export function parameterAt<const Index extends number>(
  index: Index,
): ParameterFilter<["at", Index]> {
  return filter((_, at) => at === index, index + 1);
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
  return filter(({ type }, _, place) =>
    sameToken(token, (type ?? unknowable(place, "parameter types")).token),
  );
}

/** Selects parameters that carry this annotation. Only experimental decorators go on parameters. */
export function parameterWith<Name extends string>(
  annotation: Annotation<Name, unknown>,
): ParameterFilter<["with", Name]> {
  return filter(({ annotations = [] }) => annotations.includes(annotation["~annotation"]));
}
