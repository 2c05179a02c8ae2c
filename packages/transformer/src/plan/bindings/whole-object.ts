/** `valuesOf`, `eachOf`, `assignAll` and `callAll`: every member, in straight-line code. */
import { labelOf, type Binding } from "../../model/marker.js";
import type { Keyed, Step } from "../../model/plan.js";
import { didYouMean, messages } from "../../model/problems.js";
import type { Signature, Type } from "../../model/types.js";
import { planRead, planWrite } from "../access.js";
import { argumentAt, type Call } from "../arguments.js";
import { isComplete, keyedUses, listedUses } from "../candidates.js";
import { where, type Scope } from "../scope.js";

export function planValuesOf(binding: Binding, scope: Scope): Step | undefined {
  const { types } = scope;
  const record = binding.signature.result;
  const entries = planKeyed(binding, scope, (call, key) =>
    readValue(call, types.valueAt(record, key)),
  );
  const keys = entries?.flatMap(({ key }) => key ?? []);
  if (keys && keys.length === entries?.length && isComplete(scope)) {
    const label = labelOf(binding.annotation ?? "");
    for (const key of types.requiredKeys(record).filter((each) => !keys.includes(each))) {
      scope.report(messages.noKey(where(scope, binding), label, key, didYouMean(key, keys)));
    }
  }
  return entries && { kind: "valuesOf", entries };
}

export function planEachOf(binding: Binding, scope: Scope): Step | undefined {
  const callback = argumentAt(binding.signature, 0);
  const visit = callback && scope.types.signatures(callback.type)[0];
  const needed = visit && argumentAt(visit, 0)?.type;
  const entries = planKeyed(binding, scope, (call) => readValue(call, needed));
  return entries && { kind: "eachOf", entries };
}

export function planAssignAll(binding: Binding, scope: Scope): Step | undefined {
  const { types } = scope;
  const record = argumentAt(binding.signature, 0)?.type ?? types.any;
  const entries = planKeyed(binding, scope, (call, key) =>
    planWrite(call, types.presentValueAt(record, key) ?? types.any),
  );
  return entries && { kind: "assignAll", entries };
}

export function planCallAll(binding: Binding, scope: Scope): Step | undefined {
  const { signature } = binding;
  const needed = scope.types.item(signature.result) ?? scope.types.any;
  const { items, isCertain } = listedUses(binding, scope);
  const reads = items.map((target) => planRead({ binding, target, scope }, needed, signature));
  return isCertain ? { kind: "callAll", reads } : undefined;
}

function planKeyed<Access>(
  binding: Binding,
  scope: Scope,
  plan: (call: Call, key: string | undefined) => Access,
): Keyed<Access>[] | undefined {
  const { items, isCertain } = keyedUses(binding, scope);
  const entries = items.map(({ key, use: target }) => ({
    key,
    access: plan({ binding, target, scope }, key),
  }));
  return isCertain ? entries : undefined;
}

/** Reads a member with no arguments to pass on. */
function readValue(call: Call, needed: Type = call.scope.types.any) {
  const nothing: Signature = { parameters: [], result: needed, isGeneric: false };
  return planRead(call, needed, nothing);
}
