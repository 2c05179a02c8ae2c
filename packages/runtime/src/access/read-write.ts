/** Reads and writes one member on behalf of a binding, with its converters and argument rules. */
import type { ArgumentRule } from "../arguments/argument-rule.js";
import { converterFor } from "../arguments/fitting.js";
import type { ArgumentConversion, ResultConversion } from "../converters/converters.js";
import { Code, fail, unknowable } from "../errors.js";
import type { Member, Run } from "../members/member.js";
import { notReadable, notWritable, unbound } from "../rules/messages.js";
import { where, type Scope } from "./scope.js";

export interface AccessOptions {
  /** Converts what the member gives: `convert.to(String)`. */
  readonly result?: ResultConversion;
  /** Converts what the member is given: `convert.from(String)`. */
  readonly value?: ArgumentConversion;
  /** Routes arguments to parameters, instead of passing them by position. */
  readonly args?: readonly ArgumentRule[];
}

export function reader(member: Member, { result, args }: AccessOptions, scope: Scope): Run {
  const place = where(scope, member);
  const read = member.read ?? fail(Code.NotReadable, notReadable(place) + halfSeen(member));

  let run = read;
  if (args && member.kind === "method") {
    // The rules carry the router, so that a bundle without rules does not hold it.
    const route = args[0]?.["~route"](args, member, place) ?? noArguments(member, place);
    run = (origin, ...given) => read(origin, ...route(given, origin));
  }
  const convert = result?.["~result"](place);
  return convert ? (origin, ...given) => convert(run(origin, ...given)) : run;
}

/** A decorator on one half of a `#private` accessor pair is given no way to the other. */
function halfSeen({ isHidden, kind }: Member): string {
  return isHidden && kind === "accessor"
    ? " Plain mode needs @Types on the other half of a #private pair."
    : "";
}

function noArguments({ parameters }: Member, place: string): () => [] {
  if (parameters?.some(({ optional }) => !optional))
    fail(Code.UnboundParameter, unbound(place, "0"));
  return () => [];
}

export function isWritable({ write, parameters }: Member): boolean {
  if (!parameters) return !!write;
  return !!write && parameters.length > 0 && parameters[1]?.optional !== false;
}

export function writer(member: Member, { value }: AccessOptions, scope: Scope): Run {
  const place = where(scope, member);
  const { write } = member;
  if (!write || !isWritable(member)) {
    fail(Code.NotWritable, notWritable(place) + halfSeen(member));
  }
  const parameter = member.parameters?.[0];
  if (value && !parameter?.type) unknowable(place, "a declared type");
  const convert = value && converterFor(parameter!, value, place);
  return (origin, given) => void write(origin, convert ? convert(given) : given);
}
