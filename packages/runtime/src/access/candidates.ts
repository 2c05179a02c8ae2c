/** Chooses the members that serve a binding: the rules of inheritance and order. */
import type { Annotation } from "../annotations/annotation.js";
import { namedPrefix } from "../annotations/named.js";
import { Code, fail } from "../errors.js";
import { nameOf } from "../members/member.js";
import { selfOf, where, type Scope, type Use } from "./scope.js";

/** What a binding selects members by. */
export interface Selection {
  readonly kind: string;
  readonly annotation: Annotation | undefined;
  readonly options: { readonly key?: (args: never, name: string) => string };
}

function labelOf(annotation: Annotation): string {
  return `@${annotation["~annotation"].replace(namedPrefix, "")}`;
}

function usesOf(annotation: Annotation | undefined, scope: Scope): Use[] {
  const name = annotation?.["~annotation"];
  if (annotation && name?.startsWith(namedPrefix)) {
    if (!scope.spellings.includes(name.slice(namedPrefix.length))) {
      fail(
        Code.Unknowable,
        `${where(scope)} selects ${labelOf(annotation)} by spelling, which only a build can ` +
          `see. Mark or select the class, and build with the transformer.`,
      );
    }
  }
  const uses: Use[] = [];
  scope.groups.forEach((members, depth) => {
    for (const member of members) {
      for (const tag of member.tags) {
        if (tag.name === name) uses.push({ member, args: tag.args, depth, index: uses.length });
      }
    }
  });
  return uses;
}

/** The one member of the nearest class that has any; undefined if the fallback is to serve. */
export function nearestUse(
  { kind, annotation, options }: Selection,
  scope: Scope,
): Use | undefined {
  if (!annotation) return selfOf(scope, kind);
  const uses = usesOf(annotation, scope);
  const last = uses.at(-1);
  if (!last) {
    if ("fallback" in options) return undefined;
    fail(
      Code.NoMember,
      `${where(scope)} needs a member with ${labelOf(annotation)}. ` +
        `Annotate one, or give the binding a fallback.`,
    );
  }
  const rival = uses.find((use) => use.depth === last.depth && use.member !== last.member);
  if (rival) {
    fail(
      Code.TwoMembers,
      `${where(scope, last.member)} has a rival: ${String(rival.member.name)} also carries ` +
        `${labelOf(annotation)}. Remove one of the two.`,
    );
  }
  return last;
}

/** Every member. One that a subclass annotates again keeps its place and takes the new arguments. */
export function listedUses({ annotation }: Pick<Selection, "annotation">, scope: Scope): Use[] {
  const places: Use[][] = [];
  const byName = [new Map<PropertyKey, Use[]>(), new Map<PropertyKey, Use[]>()] as const;
  for (const use of usesOf(annotation, scope)) {
    const { name, isStatic, isHidden } = use.member;
    const side = byName[isStatic ? 1 : 0];
    const place = isHidden ? undefined : side.get(name);
    if (place) {
      if (place[0]?.depth !== use.depth) place.length = 0;
      place.push(use);
    } else {
      const fresh = [use];
      places.push(fresh);
      if (!isHidden) side.set(name, fresh);
    }
  }
  return places.flat();
}

/** Every key and its member. A subclass's key replaces its base's, in the base's position. */
export function keyedUses({ annotation, options }: Selection, scope: Scope): Map<string, Use> {
  const keyed = new Map<string, Use>();
  for (const use of usesOf(annotation, scope)) {
    const { member, args } = use;
    const name = nameOf(member);
    const key =
      options.key?.(args as never, name) ?? (typeof args[0] === "string" ? args[0] : name);
    const earlier = keyed.get(key);
    if (earlier?.depth === use.depth) {
      fail(
        Code.KeyTwice,
        `${where(scope, member)} repeats the key "${key}" of ${String(earlier.member.name)}. ` +
          `Give each its own key.`,
      );
    }
    keyed.set(key, use);
  }
  return keyed;
}
