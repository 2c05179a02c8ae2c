import { annotation, type BareAnnotation } from "../annotations/annotation.js";
import { chainOf, groupsOf } from "../compiled/chain.js";
import { nameOf, type Run } from "../members/member.js";

/** Tags a member whose value must be the same in every implementation. */
export const Observer: BareAnnotation<"wrapsmith.Observer"> =
  /* @__PURE__ */ annotation("wrapsmith.Observer");

export function taggedObservers(instance: object): Map<string, Run | undefined> {
  const prototype = Object.getPrototypeOf(instance) as object;
  const members = groupsOf(chainOf(prototype), prototype).flat();
  return new Map(
    members
      .filter(({ tags }) => tags.some(({ name }) => name === Observer["~annotation"]))
      .map((member) => [nameOf(member), member.read]),
  );
}

/** Reads a property, or calls a method, by its name. */
export function observeByName(instance: object, name: PropertyKey, args: unknown[] = []): unknown {
  const value: unknown = Reflect.get(instance, name);
  return typeof value === "function" ? Reflect.apply(value, instance, args) : value;
}
