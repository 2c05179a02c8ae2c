/** Applies a binding's `args` to a member for which the build has generated no call. */
import { Code, fail } from "../errors.js";
import type { Member, Parameter } from "../members/member.js";
import { misfitArgument, unbound } from "../rules/messages.js";
import { routeParameter, type Offer, type Route, type Verdict } from "../rules/routing.js";
import type { ArgumentRule, Compute, Router } from "./argument-rule.js";
import { converterFor, shown, takesConverted, takesValue, textOf, tokenOf } from "./fitting.js";

type Supply = (given: readonly unknown[], origin: object) => unknown;

/** One parameter of the member that `place` names. */
interface Target {
  readonly parameter: Parameter;
  readonly index: number;
  readonly place: string;
}

interface RuleOffer extends Offer {
  readonly rule: ArgumentRule;
  /** Undefined for a bare `param()`, which does not say what type it sends. Each value has to. */
  readonly verdict: Verdict | undefined;
}

/** Works out which rule feeds each parameter, and returns a function that builds the arguments. */
export function router(rules: readonly ArgumentRule[], member: Member, place: string): Router {
  const parameters = [...(member.parameters ?? [])];
  // Plain mode cannot see a parameter that has a default value, but a position can still reach it.
  const mayHideSome = member.parameters?.length !== 0 && parameters[0]?.name === undefined;
  if (mayHideSome && !member.type) {
    const reach = Math.max(...rules.map(({ options }) => options.to?.["~reach"] ?? 0));
    while (parameters.length < Math.max(reach, 1)) parameters.push({ optional: true });
  }

  function link(): (Supply | undefined)[] {
    const all = parameters.map((parameter, index) => supplyFor(rules, { parameter, index, place }));
    while (all.length && !all.at(-1)) all.pop();
    return all;
  }
  // A user's own test waits for the first call, since it may name what is defined after the class.
  let supplies = rules.some(({ options }) => options.to?.["~hasOwnTest"]) ? undefined : link();
  return (given, origin) => {
    const args = (supplies ??= link()).map((supply) => (supply ? supply(given, origin) : omitted));
    while (args.at(-1) === omitted) args.pop();
    return args.map((each) => (each === omitted ? undefined : each));
  };
}

/** Stands for no argument, which a rest parameter tells from `undefined`. */
const omitted = {};

function supplyFor(rules: readonly ArgumentRule[], target: Target): Supply | undefined {
  const offers = offersTo(rules, target);
  const route = (fits: (offer: RuleOffer) => Verdict) =>
    routeParameter(offers, !!target.parameter.optional, fits);
  if (offers.every(({ verdict }) => verdict)) {
    return follow(
      route(({ verdict }) => verdict!),
      offers,
      target,
    );
  }

  const supplies = new Map<RuleOffer, Supply>();
  const bare = offers.filter(({ verdict }) => !verdict);
  const base: unknown = Object.getPrototypeOf(target.parameter.type?.token?.prototype ?? {});
  const isSubclass = !!base && base !== Object.prototype;
  return (given, origin) => {
    const valueOf = ({ rule }: RuleOffer) => given[rule.source as number];
    const found = route(
      (offer) => offer.verdict ?? takesValue(target.parameter, valueOf(offer), false),
    );
    // An instance of a subclass may have been declared as its base, which a build would pass over.
    const hasRival = (chosen: RuleOffer) =>
      bare.some(
        (each) => each !== chosen && takesValue(target.parameter, valueOf(each), false) === "yes",
      );
    if (found.kind === "fed" && isSubclass && !found.offer.verdict && hasRival(found.offer))
      follow({ kind: "undecided" }, offers, target);
    if (found.kind === "fed") {
      if (!supplies.has(found.offer)) supplies.set(found.offer, supplyOf(found.offer.rule, target));
      return supplies.get(found.offer)!(given, origin);
    }
    if (found.kind === "unbound") {
      // Without `strictNullChecks`, or in plain mode, any type may hold an empty value.
      // An argument that was left out is optional, though, and a build sends that to no required parameter.
      const isGiven = ({ rule }: RuleOffer) =>
        (rule.source as number) < given.length || target.parameter.name === undefined;
      const empty = bare
        .filter(isGiven)
        .map(valueOf)
        .filter((value) => value === null || value === undefined);
      if (empty.length > 0) return empty.at(-1);
    }
    // To pass `undefined` and to pass nothing come to the same.
    const cannotMatter = (offer: RuleOffer) =>
      offer.verdict
        ? offer.verdict === "no"
        : valueOf(offer) === undefined ||
          takesValue(target.parameter, valueOf(offer), false) === "no";
    if (found.kind === "undecided" && offers.every(cannotMatter)) return omitted;
    const supply = follow(found, offers, target);
    return supply ? supply(given, origin) : omitted;
  };
}

/** The rules that may feed a parameter, from the last that certainly settles it. */
function offersTo(rules: readonly ArgumentRule[], target: Target): RuleOffer[] {
  const { parameter, index, place } = target;
  const offers: RuleOffer[] = [];
  for (const rule of [...rules].reverse()) {
    const { to } = rule.options;
    if (to && !to["~test"](parameter, index, place)) continue;
    const verdict = verdictOn(rule, target, rules.length === 1);
    offers.unshift({ rule, verdict, hasFilter: !!to });
    if (to || verdict === "yes") break;
  }
  return offers;
}

function verdictOn(
  { kind, source, options: { to, convert } }: ArgumentRule,
  { parameter, place }: Target,
  isOnlyRule: boolean,
): Verdict | undefined {
  if (typeof source === "function" && kind === "param") return "yes";
  if (to) {
    const isChecked = kind === "fixed" && parameter.type && source !== null && source !== undefined;
    return isChecked ? takesValue(parameter, source, true) : "yes";
  }
  if (convert) return takesConverted(parameter, convert, place);
  // Releases up to 0.2 recorded nothing of a type without a token, and let a lone rule feed it.
  const isFromOldBuild = !tokenOf(parameter, place) && !parameter.accepts && parameter.name;
  if (isFromOldBuild && isOnlyRule && !parameter.type?.choices) return "yes";
  return kind === "fixed" ? takesValue(parameter, source, true) : undefined;
}

function follow(
  route: Route<RuleOffer>,
  offers: readonly RuleOffer[],
  target: Target,
): Supply | undefined {
  const { parameter, index, place } = target;
  const name = parameter.name || String(index);
  switch (route.kind) {
    case "fed":
      return supplyOf(route.offer.rule, target);
    case "omitted":
      return undefined;
    case "misfit": {
      const given = shown(route.offer.rule.source);
      return fail(
        Code.Misfit,
        misfitArgument(place, given, `its parameter ${name}`, textOf(parameter)),
      );
    }
    case "undecided":
      return fail(
        Code.Unknowable,
        `${place}: the runtime cannot tell which rule of "args", if any, is meant for parameter ` +
          `${name}, of '${textOf(parameter)}'. Give each rule a "to".`,
      );
    case "unbound":
      // A missing converter is the likelier cause, and its message shows the line to add.
      for (const { rule } of offers) {
        if (rule.options.convert) converterFor(parameter, rule.options.convert, place);
      }
      return fail(Code.UnboundParameter, unbound(place, name));
  }
}

function supplyOf({ kind, source, options }: ArgumentRule, target: Target): Supply {
  const { parameter, index, place } = target;
  if (kind === "fixed") return () => source;
  if (typeof source === "function") return (source as Compute)(parameter, index, place);
  const convert = options.convert && converterFor(parameter, options.convert, place);
  return convert ? (given) => convert(given[source as number]) : (given) => given[source as number];
}
