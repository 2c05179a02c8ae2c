/** `valuesOf`, `eachOf`, `assignAll` and `callAll`: every member, in straight-line code. */
import { labelOf, type Binding } from "../../model/marker.js";
import type { Keyed, Step } from "../../model/plan.js";
import { didYouMean, messages } from "../../model/problems.js";
import type { Signature, Type } from "../../model/types.js";
import { planRead, planWrite } from "../access.js";
import { argumentAt, takes, type Call } from "../arguments.js";
import { isComplete, keyedUses, listedUses } from "../candidates.js";
import { resultProblem } from "../results.js";
import { where, type Scope } from "../scope.js";
import { planPreparedAssignAll, planPreparedValuesOf } from "./prepared.js";

export function planValuesOf(binding: Binding, scope: Scope): Step | undefined {
  const { types } = scope;
  if (binding.hasPrepare) return planPreparedValuesOf(binding, scope);
  const record = binding.signature.result;
  const entries = planKeyed(binding, scope, (call, key) => {
    const given = call.target.member.declared.type;
    const fits = (needed: Type) => !resultProblem({ ...call, given, needed }, scope);
    return readValue(call, types.valueAt(record, key) ?? underSomeKey(scope, record, key, fits));
  });
  const keys = entries?.flatMap(({ key }) => key ?? []);
  // The type checker refuses any other result at `bind(..)`.
  const isRecord = types.category(record) === "other" && !types.item(record);
  if (isRecord && keys && keys.length === entries?.length && isComplete(scope, binding)) {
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
  if (binding.hasPrepare) return planPreparedAssignAll(binding, scope);
  const record = argumentAt(binding.signature, 0)?.type ?? types.any;
  const entries = planKeyed(binding, scope, (call, key) => {
    const { type } = (call.target.member.parameters[0] ?? call.target.member).declared;
    const fits = (given: Type) => takes(scope, given, type, true);
    const other = underSomeKey(scope, record, key, fits);
    return planWrite(
      call,
      types.presentValueAt(record, key) ?? (other && !fits(other) ? other : types.any),
    );
  });
  return entries && { kind: "assignAll", entries };
}

export function planCallAll(binding: Binding, scope: Scope): Step | undefined {
  const { signature } = binding;
  const needed = scope.types.item(signature.result) ?? scope.types.any;
  const { items, isCertain } = listedUses(binding, scope);
  const reads = items.flatMap((use) => {
    const { callable } = use.member;
    if (callable && !callable.method) return [];
    const target = { ...use, member: callable?.method ?? use.member };
    const read = planRead({ binding, target, scope }, needed, signature);
    // Only the value can show whether an optional field holds a function, and how to reach it.
    const isDirect =
      callable?.isCertain && !use.member.computed && (use.isOwn || !use.member.isHidden);
    return !callable || isDirect ? [read] : [];
  });
  return isCertain && reads.length === items.length ? { kind: "callAll", reads } : undefined;
}

/** A key that only the runtime knows is one of the record's, so some type of the record must fit. */
function underSomeKey(
  { types }: Scope,
  record: Type,
  key: string | undefined,
  fits: (type: Type) => boolean,
) {
  const all = key === undefined ? types.values(record) : [];
  return all.find(fits) ?? all[0];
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
