/** Applies the rules of selection to the members that the build can see. */
import { labelOf, type Binding } from "../model/marker.js";
import { groupsOf } from "../model/origin-class.js";
import { didYouMean, messages } from "../model/problems.js";
import { keyUses, listUses, nearestUses } from "../model/rules.js";
import { where, type Scope, type Use } from "./scope.js";

/** Whether the build sees every member that the binding will find. */
export function isComplete({ origin, use }: Scope, { annotation = "" }: Binding): boolean {
  return !origin.isOpen && !use.isLenient && !origin.composed.has(annotation);
}

/** The one member of the nearest class that has any. */
export function nearestUse(binding: Binding, scope: Scope): Use | undefined {
  const { annotation } = binding;
  if (annotation === undefined) return scope.self;
  const [first, ...rivals] = nearestUses(scope.usesOf(annotation));
  const label = labelOf(annotation);

  if (!first && !binding.fallback && isComplete(scope, binding)) {
    const tags = groupsOf(scope.origin).flatMap((group) => group.flatMap((member) => member.tags));
    const written = tags.map((tag) => labelOf(tag.annotation));
    scope.report(messages.noMember(where(scope, binding), label, didYouMean(label, written)));
  }
  if (first && rivals[0] && scope.listed === annotation) {
    const place = where(scope, binding, rivals[0]);
    scope.report(
      messages.repeatedInElement(place, first.member.name, label, binding.kind),
      rivals[0],
    );
    return first;
  }
  for (const rival of rivals) {
    scope.report(
      messages.twoMembers(where(scope, binding, rival), first!.member.name, label),
      rival,
    );
  }
  return first;
}

/**
 * `isCertain` is false where a subclass may replace a base's member or key, and the build cannot tell,
 * since a key is computed. The binding is then left to the runtime.
 */
export interface Selection<Item> {
  readonly items: readonly Item[];
  readonly isCertain: boolean;
}

export function listedUses(binding: Binding, scope: Scope): Selection<Use> {
  const uses = scope.usesOf(binding.annotation);
  const isCertain = isOneClass(uses) || !uses.some(({ member }) => member.computed);
  return { items: listUses(uses), isCertain };
}

export interface KeyedUse {
  /** Undefined where only the runtime can work it out. */
  readonly key: string | undefined;
  readonly use: Use;
}

/** Where the selection is not certain, it assumes that each unknown key differs from all others. */
export function keyedUses(binding: Binding, scope: Scope): Selection<KeyedUse> {
  const uses = scope.usesOf(binding.annotation);
  const keyed = keyUses(
    uses,
    (use) => keyOf(binding, use, scope) ?? use,
    (key, use, earlier) => {
      const message = messages.keyTwice(
        where(scope, binding, use),
        key as string,
        earlier.member.name,
      );
      scope.report(message, use, use.tag.span);
    },
  );
  const items = Array.from(keyed, ([key, use]) => ({
    key: typeof key === "string" ? key : undefined,
    use,
  }));
  const isKnown = ({ key, use }: KeyedUse) => key !== undefined && !use.member.computed;
  return { items, isCertain: isOneClass(uses) || items.every(isKnown) };
}

function keyOf(binding: Binding, use: Use, scope: Scope): string | undefined {
  const { tag, member } = use;
  if (tag.copied === 0 || binding.hasKeyFunction) requireArguments(binding, use, scope);
  if (binding.hasKeyFunction) return undefined;
  if (tag.key !== null) return tag.key;
  return member.computed ? undefined : member.name.slice(member.isHidden ? 1 : 0);
}

/**
 * A `named` decorator stays and evaluates its own arguments, so we get them by evaluating a copy.
 * This reports an argument that is needed, and that could not be copied without a second effect.
 */
export function requireArguments(binding: Binding, use: Use, scope: Scope): void {
  if (use.tag.copied === undefined) return;
  const message = messages.misplaced(
    `${where(scope, binding, use)} needs argument ${use.tag.copied} of ` +
      `${labelOf(use.tag.annotation)}, which cannot be evaluated a second time`,
    use.isOwn ? "Put it in a const above the class" : "Mark the base, or write a literal",
  );
  scope.report(message, use, use.tag.span);
}

function isOneClass(uses: readonly Use[]): boolean {
  return uses[0]?.depth === uses.at(-1)?.depth;
}
