/** `member` and `setter`: one member, or the fallback. */
import type { Binding } from "../../model/marker.js";
import type { Step } from "../../model/plan.js";
import { messages } from "../../model/problems.js";
import { planRead, planWrite, whyNotWritable } from "../access.js";
import { argumentAt } from "../arguments.js";
import { isComplete, nearestUse } from "../candidates.js";
import { fitsResult } from "../results.js";
import { where, type Scope } from "../scope.js";

export function planMember(binding: Binding, scope: Scope): Step | undefined {
  const target = nearestUse(binding, scope);
  if (!target || (hasOwnFallback(binding) && !target.member.isReadable)) {
    checkEmptyFallback(binding, scope);
    return noteAbsence(binding, scope);
  }
  const { signature } = binding;
  if (target.member.callable?.method && scope.types.text(signature.result) === "void") {
    scope.report(messages.notCalled(where(scope, binding, target)), target);
  }
  return {
    kind: "member",
    read: planRead({ binding, target, scope }, signature.result, signature),
  };
}

export function planSetter(binding: Binding, scope: Scope): Step | undefined {
  const target = nearestUse(binding, scope);
  if (!target || (hasOwnFallback(binding) && whyNotWritable(target.member))) {
    return noteAbsence(binding, scope);
  }
  const given = argumentAt(binding.signature, 0)?.type ?? scope.types.any;
  return { kind: "setter", write: planWrite({ binding, target, scope }, given) };
}

/** In an element, a fallback serves the members that cannot do what the binding asks. */
function hasOwnFallback({ annotation, fallback }: Binding): boolean {
  return annotation === undefined && !!fallback;
}

function noteAbsence(binding: Binding, scope: Scope): undefined {
  const local = binding.fallback ? "the fallback" : "no member";
  scope.note?.(binding, scope.origin.isOpen ? `a member of an unseen base, else ${local}` : local);
  return undefined;
}

/** The runtime's types let `null`, `undefined` and `[]` pass, and check all other fallbacks. */
function checkEmptyFallback(binding: Binding, scope: Scope): void {
  const { types } = scope;
  const { fallback, signature } = binding;
  if (!fallback || !isComplete(scope, binding)) return;
  const value = types.signatures(fallback)[0]?.result ?? fallback;
  const isEmptyList = /^(readonly )?(never)?\[\]$/.test(types.text(value));
  const takesList = types
    .alternatives(signature.result)
    .some((each) => types.category(each) === "other" && types.item(each));
  if (!(isEmptyList ? !takesList : /void|null/.test(types.category(value)))) return;
  if (fitsResult(scope, value, signature.result)) return;
  const [gives, needed] = [types.text(value), types.text(signature.result)];
  scope.report(messages.misfitFallback(where(scope, binding), gives, needed));
}
