/** Finds a class's uses of an annotation, and applies the rules of selection to them. */
import type { Annotation } from "../annotations/annotation.js";
import type { Spelled } from "../annotations/named.js";
import { Code, fail } from "../errors.js";
import { nameOf } from "../members/member.js";
import { keyTwice, noMember, twoMembers } from "../rules/messages.js";
import { keyUses, labelOf, listUses, nearestUses } from "../rules/selection.js";
import { selfOf, where, type Scope, type Use } from "./scope.js";

/** What a binding selects members by. */
export interface Selection {
  readonly kind: string;
  readonly annotation: Annotation | undefined;
  readonly options: { readonly key?: (args: never, name: string) => string };
}

function usesOf(annotation: Annotation | undefined, scope: Scope): Use[] {
  const name = annotation?.["~annotation"];
  (annotation as Partial<Spelled> | undefined)?.["~require"]?.(scope.spellings, where(scope));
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
  const label = labelOf(annotation["~annotation"]);
  const [chosen, rival] = nearestUses(usesOf(annotation, scope));
  if (!chosen && !("fallback" in options)) fail(Code.NoMember, noMember(where(scope), label));
  if (rival) {
    fail(
      Code.TwoMembers,
      twoMembers(where(scope, rival.member), String(chosen!.member.name), label),
    );
  }
  return chosen;
}

export function listedUses({ annotation }: Pick<Selection, "annotation">, scope: Scope): Use[] {
  return listUses(usesOf(annotation, scope));
}

export function keyedUses({ annotation, options }: Selection, scope: Scope): Map<string, Use> {
  function keyOf({ member, args }: Use): string {
    const name = nameOf(member);
    return options.key?.(args as never, name) ?? (typeof args[0] === "string" ? args[0] : name);
  }
  return keyUses(usesOf(annotation, scope), keyOf, (key, { member }, earlier) =>
    fail(Code.KeyTwice, keyTwice(where(scope, member), key, String(earlier.member.name))),
  );
}
