import { isInstance } from "../converters/token.js";
import { Code, fail, unbound, unknowable } from "../errors.js";
import type { Member, Parameter } from "../members/member.js";
import type { ArgumentRule } from "./argument-rule.js";

type Supply = (given: readonly unknown[]) => unknown;

/** Works out which rule feeds each parameter, and returns a function that builds the arguments. */
export function router(
  rules: readonly ArgumentRule[],
  member: Member,
  place: string,
): (given: readonly unknown[]) => unknown[] {
  const parameters = [...(member.parameters ?? [])];
  // Plain mode cannot see a parameter that has a default value, but a position can still reach it.
  const mayHideSome = member.parameters?.length !== 0 && parameters[0]?.name === undefined;
  if (mayHideSome && !member.type) {
    const reach = Math.max(...rules.map(({ options }) => options.to?.["~reach"] ?? 0));
    while (parameters.length < Math.max(reach, 1)) parameters.push({ optional: true });
  }

  const latestFirst = [...rules].reverse();
  const supplies = parameters.map((each, index) => supplyFor(each, index, latestFirst, place));
  while (supplies.length && !supplies.at(-1)) supplies.pop();
  return (given) => supplies.map((supply) => supply?.(given));
}

function supplyFor(
  parameter: Parameter,
  index: number,
  rules: readonly ArgumentRule[],
  place: string,
): Supply | undefined {
  const token = () => (parameter.type ?? unknowable(place, "parameter types")).token;
  const takes = (value: unknown) => isInstance(value, token() ?? Object);
  const leaveUnbound = () =>
    parameter.optional ? undefined : unbound(place, parameter.name ?? String(index));

  // A bare param() does not say what type it sends, so each call's value has to show that.
  const byValue: number[] = [];
  let settled: Supply | undefined;
  for (const { kind, source, options } of rules) {
    const { convert, to } = options;
    if (to && !to["~test"](parameter, index, place)) continue;
    if (!to && !token() && rules.length > 1) {
      fail(
        Code.Unknowable,
        `${place}: no token shows which rule suits parameter ${index}. Give each rule a "to".`,
      );
    }
    if (kind === "fixed") {
      if (to || takes(source)) settled = () => source;
    } else if (convert) {
      const apply = (to ?? convert["~reaches"](token())) && convert["~argument"](place, token());
      if (apply) settled = (given) => apply(given[source as number]);
    } else if (to) settled = (given) => given[source as number];
    else byValue.push(source as number);
    if (settled) break;
  }

  if (byValue.length) {
    return (given) => {
      const values = byValue.map((at) => given[at]);
      const fitting = values.findIndex(takes);
      if (fitting >= 0) return values[fitting];
      if (settled) return settled(given);
      const empty = values.findIndex((value) => value === null || value === undefined);
      return empty >= 0 ? values[empty] : leaveUnbound();
    };
  }
  if (settled || parameter.optional) return settled;
  // A missing converter is the likelier cause, and its message shows the line to add.
  const unreached = rules.find(({ options }) => options.convert && !options.to);
  unreached?.options.convert?.["~argument"](place, token());
  return leaveUnbound();
}
