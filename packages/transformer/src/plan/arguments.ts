/** Works out what each of a member's parameters is given. */
import type { ArgumentRule, Binding, Conversion, Filter } from "../model/marker.js";
import type { Declared, Parameter } from "../model/origin-class.js";
import type { Argument, Conversion as Planned, Target } from "../model/plan.js";
import { didYouMean, messages, type Message } from "../model/problems.js";
import { primitiveOf, type Signature, type Type } from "../model/types.js";
import { where, type Scope } from "./scope.js";

/** A member that a binding passes values to. */
export interface Call {
  readonly binding: Binding;
  readonly target: Target;
  readonly scope: Scope;
}

const place = ({ scope, binding, target }: Call) => where(scope, binding, target);

/** The type of argument `index` in a call that has this signature. */
export function argumentAt({ parameters }: Signature, index: number) {
  const last = parameters.at(-1);
  return parameters[index] ?? (last?.rest ? last : undefined);
}

export function takes({ types, origin }: Scope, given: Type, type: Type, optional: boolean) {
  if (origin.isAbstract && types.isTypeParameter(type)) return true;
  if (types.fits(given, type)) return true;
  const fits = (each: Type) => types.category(each) === "void" || types.fits(each, type);
  return optional && types.alternatives(given).every(fits);
}

export function misfitArgument(call: Call, given: Type, name: string | undefined, type: Type) {
  const { types } = call.scope;
  const what = name === undefined ? "it" : `its parameter ${name}`;
  return messages.misfitArgument(place(call), types.text(given), what, types.text(type));
}

/** Checks passing the arguments of `given` by position to one signature of a method. */
export function positionalProblem(call: Call, given: Signature, method: Signature) {
  const count = Math.max(given.parameters.length, method.parameters.length);
  for (let index = 0; index < count; index++) {
    const [from, to] = [argumentAt(given, index), argumentAt(method, index)];
    if (!to) break;
    if (!from && !to.optional) return messages.unbound(place(call), to.name);
    if (from && !method.isGeneric && !takes(call.scope, from.type, to.type, to.optional)) {
      return misfitArgument(call, from.type, to.name, to.type);
    }
  }
  return undefined;
}

/** How a `convert.from(..)` serves a declared type: with a converter, without one, or not at all. */
export function convertInto(
  call: Call,
  { token: source, pairs }: Conversion,
  declared: Declared,
): { conversion: Planned | undefined } | Message {
  const { token: target, type, unreachable, isFixedLater } = declared;
  const { types } = call.scope;
  if (
    source &&
    (target ? source.lineage.includes(target.id) : takes(call.scope, source.instance, type, false))
  ) {
    return { conversion: undefined };
  }
  if (source && !target) return messages.noToken(place(call), source.name, types.text(type));
  if (source && target && pairs) {
    const exists = pairs.some(
      (pair) => pair.target.id === target.id && source.lineage.includes(pair.source.id),
    );
    if (!exists) return messages.noConverter(place(call), source.name, target.name);
  }
  if (target && unreachable)
    return messages.unreachable(place(call), target.name, unreachable, "error");
  return { conversion: { fixedType: isFixedLater ? primitiveOf(target) : undefined } };
}

/** Applies a binding's `args`. The latest rule that accepts a parameter feeds it. */
export function routeArguments(call: Call, rules: readonly ArgumentRule[]): Argument[] {
  const routed = call.target.member.parameters.map((parameter, index) =>
    routeParameter(call, rules, parameter, index),
  );
  return routed.slice(0, routed.findLastIndex(({ kind }) => kind !== "none") + 1);
}

function routeParameter(
  call: Call,
  rules: readonly ArgumentRule[],
  parameter: Parameter,
  index: number,
): Argument {
  const { scope, target } = call;
  let unreached: Message | undefined;
  for (const [number, rule] of [...rules.entries()].reverse()) {
    if (rule.to && !accepts(rule.to, parameter, index)) continue;
    const outcome = feed(call, rule, number, parameter);
    if (!("code" in outcome)) return outcome;
    // A rule that names this parameter must fit it. One without a filter may pass it over.
    if (rule.to || outcome.code === 87022) {
      scope.report(outcome, target);
      return { kind: "none" };
    }
    if (rule.kind === "param" && rule.convert) unreached ??= outcome;
  }
  if (!parameter.optional) {
    const name = parameter.name ?? String(index);
    const near = didYouMean(
      name,
      rules.flatMap(({ to }) => (to ? namesIn(to) : [])),
    );
    scope.report(unreached ?? messages.unbound(place(call), name, near), target);
  }
  return { kind: "none" };
}

function feed(call: Call, rule: ArgumentRule, number: number, parameter: Parameter) {
  const { declared, optional, name } = parameter;
  const isGeneric = call.target.member.signatures.some((signature) => signature.isGeneric);
  const check = (given: Type, argument: Argument): Argument | Message =>
    isGeneric || takes(call.scope, given, declared.type, optional)
      ? argument
      : misfitArgument(call, given, name, declared.type);
  if (rule.kind === "fixed") return check(rule.type, { kind: "fixed", rule: number });

  const given = argumentAt(call.binding.signature, rule.index);
  if (!given) return messages.unbound(place(call), name ?? `for param(${rule.index})`);
  const argument = { kind: "param", rule: number, index: rule.index } as const;
  if (!rule.convert) return check(given.type, { ...argument, conversion: undefined });

  const source = rule.convert.token?.instance;
  const { types } = call.scope;
  const isSource = (each: Type) =>
    !source || /void|null/.test(types.category(each)) || types.fits(each, source);
  if (source && !types.alternatives(given.type).every(isSource)) {
    const [text, from] = [types.text(given.type), types.text(source)];
    return messages.misfitArgument(place(call), text, "its converter", from);
  }
  const outcome = convertInto(call, rule.convert, declared);
  return "code" in outcome ? outcome : { ...argument, ...outcome };
}

function accepts(filter: Filter, parameter: Parameter, index: number): boolean {
  switch (filter.kind) {
    case "at":
      return index === filter.index;
    case "named":
      return parameter.name === filter.name;
    case "with":
      return parameter.tags.some(({ annotation }) => annotation === filter.name);
    case "ofType":
      return parameter.declared.token?.id === filter.token.id;
    case "and":
      return accepts(filter.left, parameter, index) && accepts(filter.right, parameter, index);
    case "or":
      return accepts(filter.left, parameter, index) || accepts(filter.right, parameter, index);
  }
}

function namesIn(filter: Filter): string[] {
  if ("left" in filter) return [...namesIn(filter.left), ...namesIn(filter.right)];
  return filter.kind === "named" ? [filter.name] : [];
}
