/**
 * The bindings with `prepare`, and `fromValues`. The framework's functions stand between the members
 * and the record, and may leave any member out, so there are no types to check. The runtime holds the
 * generated code against the real keys before it runs, so an uncertain selection will do.
 */
import { labelOf, type Binding } from "../../model/marker.js";
import type { Member } from "../../model/origin-class.js";
import type { Creation, Step } from "../../model/plan.js";
import { didYouMean, messages } from "../../model/problems.js";
import { whyNotWritable } from "../access.js";
import { isComplete, keyedUses } from "../candidates.js";
import { isUnrelated } from "../parameter-facts.js";
import { where, type Scope } from "../scope.js";

export function planPreparedValuesOf(binding: Binding, scope: Scope): Step | undefined {
  scope.note?.(binding, "each member, through prepare");
  const entries = keyedUses(binding, scope).items.map(({ key, use: target }) => ({
    key,
    access: target.member.isReadable ? { target, args: [], result: undefined } : undefined,
  }));
  // Whether a member needs a converter depends on whether it is left out.
  return binding.result ? undefined : { kind: "prepared valuesOf", entries };
}

export function planPreparedAssignAll(binding: Binding, scope: Scope): Step | undefined {
  scope.note?.(binding, "each member, through prepare");
  const entries = keyedUses(binding, scope).items.map(({ key, use: target }) => ({
    key,
    access: whyNotWritable(target.member) ? undefined : { target, conversion: undefined },
  }));
  return binding.value ? undefined : { kind: "prepared assignAll", entries };
}

export function planCreation(binding: Binding, scope: Scope): Creation | undefined {
  const { origin } = scope;
  const uses = keyedUses(binding, scope).items;
  const nameOf = ({ name, isHidden, isStatic }: Member) =>
    isStatic ? "" : name.slice(isHidden ? 1 : 0);
  const names = uses.map(({ use }) => nameOf(use.member));

  const isChecked = isComplete(scope, binding) && !origin.isAbstract;
  const parameters = (origin.constructorParameters ?? []).map((parameter, index) => {
    const { name, optional, rest } = parameter;
    const namesake = name && !rest ? names.indexOf(name) : -1;
    const entry = isUnrelated(scope.types, origin, parameter) ? -1 : namesake;
    if (entry < 0 && !optional && namesake >= 0) {
      scope.report(messages.misfitConstructor(where(scope, binding), name!), uses[namesake]!.use);
    } else if (entry < 0 && !optional && isChecked) {
      const label = labelOf(binding.annotation ?? "");
      const near = didYouMean(name ?? "", names);
      scope.report(
        messages.unboundConstructor(where(scope, binding), name ?? String(index), label, near),
      );
    }
    return { name: name ?? "", entry, isServed: entry >= 0 || optional };
  });
  const entries = uses.map(({ key, use }, at) => {
    const { member } = use;
    const isSet =
      member.kind === "field" ||
      !whyNotWritable(member) ||
      parameters.some(({ entry }) => entry === at);
    return { key, access: isSet && !member.isStatic ? use : undefined };
  });
  scope.note?.(
    binding,
    `new ${origin.name}(${parameters.map(({ name }) => name).join(", ")}), then the other members`,
  );
  return parameters.every(({ isServed }) => isServed)
    ? { binding, entries, parameters }
    : undefined;
}
