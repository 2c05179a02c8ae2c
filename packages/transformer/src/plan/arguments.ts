/** Works out what each of a member's parameters is given. */
import type { ArgumentRule, Binding, Conversion, Filter } from "../model/marker.js";
import type { Declared, Parameter } from "../model/origin-class.js";
import type { Argument, Conversion as Planned, Target } from "../model/plan.js";
import { didYouMean, messages, type Message } from "../model/problems.js";
import { chooseConverter, routeParameter, type Offer } from "../model/rules.js";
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
  const pass = { conversion: undefined };
  if (source && !target) {
    if (takes(call.scope, source.instance, type, false)) return pass;
    return messages.noToken(place(call), source.name, types.text(type));
  }
  if (source && target) {
    const choice = chooseConverter(pairs ?? [], source.lineage, target.id);
    if (choice.kind === "missing" && pairs) {
      return messages.noConverter(place(call), source.name, target.name, choice.subclasses);
    }
    // A token stands for all strings or all numbers, and the type may be only some of them.
    const own = types.token(type);
    const isNarrow =
      primitiveOf(own) && !types.isTypeParameter(type) && !types.fits(own!.instance, type);
    if (isNarrow)
      return messages.misfitConverted(place(call), types.text(own!.instance), types.text(type));
    // A registry whose type lists no pairs may hold a converter from a type to itself.
    if (choice.kind === "pass" && (pairs || unreachable)) return pass;
  }
  if (target && unreachable)
    return messages.unreachable(place(call), target.name, unreachable, "error");
  return { conversion: { fixedType: isFixedLater ? primitiveOf(target) : undefined } };
}

/** Whether a rule calls a function of the user's. The runtime then serves the whole binding. */
export function runsOwnCode({ kind, to }: ArgumentRule): boolean {
  return kind === "computed" || (!!to && partsOf(to).some((part) => part.kind === "where"));
}

/** Applies a binding's `args` to each of the member's parameters. */
export function routeArguments(call: Call, rules: readonly ArgumentRule[]): Argument[] {
  const routed = call.target.member.parameters.map((parameter, index) =>
    argumentFor(call, rules, parameter, index),
  );
  return routed.slice(0, routed.findLastIndex(({ kind }) => kind !== "none") + 1);
}

interface RuleOffer extends Offer {
  readonly rule: ArgumentRule;
  /** What the rule would pass, or why it cannot. */
  readonly outcome: Argument | Message;
}

function argumentFor(
  call: Call,
  rules: readonly ArgumentRule[],
  parameter: Parameter,
  index: number,
): Argument {
  const selected = rules.map(({ to }) => !to || accepts(to, parameter, index));
  // Only the runtime knows whether this rule shadows those before it.
  const lastUnknown = selected.lastIndexOf(undefined);
  const offers = rules.flatMap((rule, number): RuleOffer[] => {
    if (!selected[number] || number < lastUnknown) return [];
    const outcome = feed(call, rule, number, parameter);
    // `computed` passes over no parameter, and a class that is out of reach is an error anywhere.
    const mustFit = rule.kind === "computed" || ("code" in outcome && outcome.code === 87022);
    return [{ rule, outcome, hasFilter: !!rule.to || mustFit }];
  });
  const route = routeParameter(offers, parameter.optional || lastUnknown >= 0, ({ outcome }) =>
    "code" in outcome ? "no" : "yes",
  );

  if (route.kind === "fed") return route.offer.outcome as Argument;
  if (route.kind === "misfit") call.scope.report(route.offer.outcome as Message, call.target);
  if (route.kind === "unbound") {
    // A missing converter or argument is the likelier cause, and has a more exact message.
    const cause = offers.findLast(
      ({ rule, outcome }) =>
        (rule.kind === "param" && rule.convert) || (outcome as Message).code === 87007,
    );
    const name = parameter.name ?? String(index);
    const filters = rules.flatMap(({ to }) => (to ? partsOf(to) : []));
    const near = didYouMean(
      name,
      filters.flatMap((each) => (each.kind === "named" ? each.name : [])),
    );
    const problem =
      (cause?.outcome as Message | undefined) ?? messages.unbound(place(call), name, near);
    call.scope.report(problem, call.target);
  }
  return { kind: "none" };
}

function feed(call: Call, rule: ArgumentRule, number: number, parameter: Parameter) {
  const { declared, optional, name } = parameter;
  const { types } = call.scope;
  const check = (given: Type, argument: Argument): Argument | Message =>
    takes(call.scope, given, declared.type, optional) || dependsOnCall(call, given, declared.type)
      ? argument
      : misfitArgument(call, given, name, declared.type);
  // A function that returns `unknown` has chosen to serve parameters of any type.
  if (rule.kind === "computed" && types.category(rule.type) === "any") return { kind: rule.kind };
  if (rule.kind === "computed") return check(rule.type, { kind: rule.kind });
  if (rule.kind !== "param") return check(rule.type, { kind: "fixed", rule: number });

  const given = argumentAt(call.binding.signature, rule.index);
  if (!given)
    return messages.noSuchArgument(
      place(call),
      rule.index,
      call.binding.signature.parameters.length,
    );
  const argument = { kind: "param", rule: number, index: rule.index } as const;
  if (!rule.convert) return check(given.type, { ...argument, conversion: undefined });

  const source = rule.convert.token?.instance;
  const isSource = (each: Type) =>
    !source || /void|null/.test(types.category(each)) || types.fits(each, source);
  if (source && !types.alternatives(given.type).every(isSource)) {
    const [text, from] = [types.text(given.type), types.text(source)];
    return messages.misfitArgument(place(call), text, "its converter", from);
  }
  const outcome = convertInto(call, rule.convert, declared);
  return "code" in outcome ? outcome : { ...argument, ...outcome };
}

/** Whether a generic method's type arguments could make `given` fit `type`. */
function dependsOnCall({ target, scope: { types } }: Call, given: Type, type: Type): boolean {
  if (!target.member.signatures.some((signature) => signature.isGeneric)) return false;
  const mayBeObject = (each: Type) =>
    types.alternatives(each).some((it) => types.category(it) === "other");
  const isOpen = types.alternatives(type).some((each) => types.isTypeParameter(each));
  return isOpen || (mayBeObject(type) && (mayBeObject(given) || !types.token(type)));
}

/** Undefined where the answer hangs on a test of the user's. */
function accepts(filter: Filter, parameter: Parameter, index: number): boolean | undefined {
  switch (filter.kind) {
    case "at":
      return index === filter.index;
    case "named":
      return parameter.name === filter.name;
    case "with":
      return parameter.tags.some(({ annotation }) => annotation === filter.name);
    case "ofType":
      return parameter.declared.token?.id === filter.token.id;
    case "where":
      return undefined;
    case "and":
    case "or": {
      const sides = [filter.left, filter.right].map((side) => accepts(side, parameter, index));
      const decisive = filter.kind === "or";
      if (sides.includes(decisive)) return decisive;
      return sides.includes(undefined) ? undefined : !decisive;
    }
  }
}

function partsOf(filter: Filter): Filter[] {
  return "left" in filter ? [...partsOf(filter.left), ...partsOf(filter.right)] : [filter];
}
