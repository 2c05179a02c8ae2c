/** Judges whether a parameter can take a value, from what was recorded of the parameter's type. */
import type { ArgumentConversion, Convert } from "../converters/converters.js";
import { isInstance, primitiveTokens, sameToken, type Token } from "../converters/token.js";
import { Code, fail, unknowable } from "../errors.js";
import type { Parameter } from "../members/member.js";
import { misfitConverted } from "../rules/messages.js";
import type { Accepted, Verdict } from "../rules/routing.js";

export function tokenOf({ type }: Parameter, place: string): Token | undefined {
  return (type ?? unknowable(place, "parameter types")).token;
}

export function textOf({ type }: Parameter): string {
  return type?.text ?? type?.token?.name ?? "a type that has no token";
}

/** A value, for a message. */
export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return Object(value) === value ? typeof value : String(value);
}

function alternativesOf({ accepts, type, name }: Parameter): readonly Accepted[] {
  if (accepts) return accepts;
  const present = type?.choices?.map((literal) => ({ literal })) ?? ["token"];
  // Plain mode has no names, and cannot tell whether a type holds `null`.
  return name === undefined || /\bnull\b/.test(type?.text ?? "") ? [...present, "null"] : present;
}

function best(verdicts: readonly Verdict[]): Verdict {
  return verdicts.includes("yes") ? "yes" : verdicts.includes("maybe") ? "maybe" : "no";
}

/**
 * The build goes by the argument's declared type, of which a value shows only a part: "warn" may have
 * been declared as any string, and `null` as anything. So those are a "maybe", unless `isConstant`.
 */
export function takesValue(parameter: Parameter, value: unknown, isConstant: boolean): Verdict {
  const token = parameter.type?.token;
  const partly = isConstant ? "yes" : "maybe";
  const alternatives = alternativesOf(parameter);
  if (token === Object || alternatives.includes("any")) return "yes";
  if (value === undefined)
    return (parameter.optional ?? false) || parameter.type?.optional ? partly : "no";
  if (value === null) {
    const isKnown = isConstant || parameter.name !== undefined || parameter.optional;
    return isKnown && alternatives.includes("null") ? partly : "no";
  }

  // A numeric enum takes a constant of type `number`, but not a literal that is none of its members.
  const { choices, choiceNames } = parameter.type ?? {};
  if (isConstant && choiceNames && typeof value === "number" && token === Number) {
    return choices?.includes(value) ? "yes" : "maybe";
  }

  const object = Object(value) as Record<string, unknown>;
  const has = (name: string, type?: string) =>
    name in object && (!type || typeof object[name] === type);
  function judge(each: Accepted): Verdict {
    if (each === "token") return token ? (isInstance(value, token) ? "yes" : "no") : "maybe";
    if (typeof each === "string") return typeof value === each || each === "{}" ? "yes" : "no";
    if ("some" in each) return judge(each.some) === "no" ? "no" : "maybe";
    if ("literal" in each) return value === each.literal ? partly : "no";
    if ("required" in each) return each.required.every((it) => has(...it)) ? "yes" : "no";
    // As with the checker's weak types, an object fits if it has one of the properties, or none at all.
    if (each.optional.some((name) => has(name))) return "yes";
    return object === value && Object.keys(object).length === 0 ? partly : "no";
  }
  return best(alternatives.map(judge));
}

/** Whether the parameter takes every value of a token's type. */
function takesAll(parameter: Parameter, token: Token): Verdict {
  const primitive = Object.keys(primitiveTokens).find((name) => primitiveTokens[name] === token);
  const isOwn = sameToken(token, parameter.type?.token);
  if (isOwn && !primitive) return "yes";
  return best(
    alternativesOf(parameter).map((each) => {
      if (each === "any" || each === "{}" || each === primitive || (each === "token" && isOwn))
        return "yes";
      return primitive || typeof each === "string" || "literal" in each ? "no" : "maybe";
    }),
  );
}

/** Whether whatever comes out of a conversion suits the parameter. */
export function takesConverted(
  parameter: Parameter,
  conversion: ArgumentConversion,
  place: string,
): Verdict {
  const token = tokenOf(parameter, place);
  if (!token) return takesAll(parameter, conversion.source);
  return conversion["~reaches"](token) ? takesAll(parameter, token) : "no";
}

/** The function that converts values for a parameter. It refuses one that is not among the choices. */
export function converterFor(
  parameter: Parameter,
  conversion: ArgumentConversion,
  place: string,
): Convert {
  const token = tokenOf(parameter, place);
  if (!token && takesAll(parameter, conversion.source) !== "no") return (value) => value;
  const convert = conversion["~argument"](place, token, textOf(parameter));
  // The checker lets any number into a numeric enum, which may be a set of flags.
  const isNumericEnum = token === Number && parameter.type?.choiceNames;
  if (isNumericEnum || takesAll(parameter, token!) === "yes") return convert;
  return (given) => {
    const value = convert(given);
    if (value === null || value === undefined || takesValue(parameter, value, true) === "yes")
      return value;
    return fail(Code.Misfit, misfitConverted(place, shown(value), textOf(parameter)));
  };
}
