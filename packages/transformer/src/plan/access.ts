/** Plans reading or writing one member on behalf of a binding. */
import type { Member } from "../model/origin-class.js";
import type { Read, Write } from "../model/plan.js";
import { messages } from "../model/problems.js";
import type { Signature, Type } from "../model/types.js";
import {
  convertInto,
  misfitArgument,
  positionalProblem,
  routeArguments,
  takes,
  type Call,
} from "./arguments.js";
import { describeRead, describeWrite } from "./explain.js";
import { planResult, resultProblem } from "./results.js";
import { where } from "./scope.js";

/** `passed` holds the arguments that go on to a method; `needed` is what the result must fit. */
export function planRead(call: Call, needed: Type, passed: Signature): Read {
  const { binding, target, scope } = call;
  const { member } = target;
  if (!member.isReadable) scope.report(messages.notReadable(where(scope, binding, target)), target);

  const giving = (given: Type) => ({ binding, target, given, needed });
  const isMethod = member.kind === "method";
  const rules = isMethod ? binding.args : undefined;
  // A call is right if any one overload takes it.
  const problems = isMethod
    ? member.signatures.map(
        (signature) =>
          (rules ? undefined : positionalProblem(call, passed, signature)) ??
          (signature.isGeneric ? undefined : resultProblem(giving(signature.result), scope)),
      )
    : [resultProblem(giving(member.declared.type), scope)];
  if (problems[0] && problems.every(Boolean)) scope.report(problems[0], target);

  const passesAny = isMethod && passed.parameters.length > 0;
  const read: Read = {
    target,
    args: rules ? routeArguments(call, rules) : passesAny ? "positional" : [],
    result: planResult(giving(member.declared.type), scope),
  };
  scope.note?.(binding, describeRead(read, binding, scope));
  return read;
}

export function whyNotWritable({ kind, isReadonly, parameters }: Member): string | undefined {
  if (isReadonly) return kind === "field" ? "it is readonly" : "it has no setter";
  if (parameters.length === 0) return "it is a method without parameters";
  return parameters[1]?.optional === false ? "it needs more than one argument" : undefined;
}

export function planWrite(call: Call, given: Type): Write {
  const { binding, target, scope } = call;
  const why = whyNotWritable(target.member);
  const [parameter] = target.member.parameters;
  let conversion: Write["conversion"];

  if (why || !parameter) {
    scope.report(messages.notWritable(where(scope, binding, target), why ?? ""), target);
  } else if (binding.value) {
    const outcome = convertInto(call, binding.value, parameter.declared);
    if ("code" in outcome) scope.report(outcome, target);
    else ({ conversion } = outcome);
  } else {
    const { type } = parameter.declared;
    const isGeneric = target.member.signatures.some((signature) => signature.isGeneric);
    // A wrapper that takes `unknown` has chosen to let its callers write anything.
    const isUnchecked = isGeneric || scope.types.category(given) === "any";
    if (!isUnchecked && !takes(scope, given, type, parameter.optional)) {
      scope.report(misfitArgument(call, given, parameter.name, type), target);
    }
  }
  const write = { target, conversion };
  scope.note?.(binding, describeWrite(write, binding));
  return write;
}
