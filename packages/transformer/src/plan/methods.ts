import type { Binding } from "../model/marker.js";
import type { Method, Step } from "../model/plan.js";
import { runsOwnCode } from "./arguments.js";
import { planAnnotationArgs, planMemberType } from "./bindings/descriptions.js";
import { planMember, planSetter } from "./bindings/single.js";
import { planAssignAll, planCallAll, planEachOf, planValuesOf } from "./bindings/whole-object.js";
import { keyedUses, listedUses } from "./candidates.js";
import type { Scope, Use } from "./scope.js";

type Planner = (binding: Binding, scope: Scope) => Step | undefined;

/** A kind that is not here, such as `constant` or `custom`, is the runtime's alone. */
const planners: Readonly<Record<string, Planner | undefined>> = {
  member: planMember,
  setter: planSetter,
  listOf: (binding, scope) => planElements(binding, scope, listedUses(binding, scope).items),
  mapOf: planMapOf,
  valuesOf: planValuesOf,
  assignAll: planAssignAll,
  eachOf: planEachOf,
  callAll: planCallAll,
  memberType: planMemberType,
  annotationArgs: planAnnotationArgs,
  origin: (binding, scope) => (scope.note?.(binding, "the origin"), { kind: "origin" }),
};

/** Inlining more inherited members than this would make a long chain's output grow with the square of its length. */
const mostInherited = 64;

/** Plans an adapter's methods or, given the members that it stands for, an element's. */
export function planMethods(
  bindings: readonly Binding[],
  scope: Scope,
  selves: readonly (Use | undefined)[] = [undefined],
): Method[] {
  return bindings.flatMap((outer) => {
    const halves = outer.kind === "property" ? outer.parts : [outer];
    const methods = halves.map((binding) => {
      const form = binding === outer ? "method" : binding.name === "get" ? "get" : "set";
      const cases = planCases(binding, scope, selves);
      return cases && ({ form, name: outer.name, binding, cases } as const);
    });
    // The runtime defines a member whole or not at all.
    const isSpellable = !outer.isSymbol && outer.name !== "constructor";
    return isSpellable && methods.every((method) => !!method) ? methods : [];
  });
}

function planCases(binding: Binding, scope: Scope, selves: readonly (Use | undefined)[]) {
  const planner = planners[binding.kind];
  if (!planner) return (scope.note?.(binding, `${binding.kind}()`), undefined);

  const dependsOnSelf = binding.annotation === undefined && binding.kind !== "origin";
  const cases = (dependsOnSelf ? selves : [undefined]).map((self) => {
    const step = planner(binding, { ...scope, self });
    return step && { index: self?.index ?? 0, step };
  });
  const isSingle = binding.kind === "member" || binding.kind === "setter";
  const inherited = isSingle ? [] : scope.usesOf(binding.annotation).filter((use) => !use.isOwn);
  if (binding.args?.some(runsOwnCode)) return undefined;
  if (cases.length === 0 || inherited.length > mostInherited) return undefined;
  return cases.every((each) => !!each) ? cases : undefined;
}

function planMapOf(binding: Binding, scope: Scope): Step {
  const { items, isCertain } = keyedUses(binding, scope);
  // An element needs a case for each member that the runtime might select.
  const uses = isCertain ? items.map(({ use }) => use) : listedUses(binding, scope).items;
  return planElements(binding, scope, uses);
}

function planElements(binding: Binding, scope: Scope, uses: readonly Use[]): Step {
  if (uses.length === 0) scope.note?.(binding, "no members");
  return {
    kind: "elements",
    methods: planMethods(binding.parts, { ...scope, listed: binding.annotation }, uses),
  };
}
