/** Chooses the members that serve a binding, by the same rules as the runtime. */
import { labelOf, type Binding } from "../model/marker.js";
import { groupsOf } from "../model/origin-class.js";
import { didYouMean, messages } from "../model/problems.js";
import { where, type Scope, type Use } from "./scope.js";

/** Whether the build sees every member that the binding will find. */
export function isComplete({ origin, use }: Scope, { annotation = "" }: Binding): boolean {
  return !origin.isOpen && !use.isLenient && !origin.composed.has(annotation);
}

/** The one member of the nearest class that has any. */
export function nearestUse(binding: Binding, scope: Scope): Use | undefined {
  const { annotation } = binding;
  if (annotation === undefined) return scope.self;
  const uses = scope.usesOf(annotation);
  const nearest = uses.filter(({ depth }) => depth === uses.at(-1)?.depth);
  const [first] = nearest;

  if (!first && !binding.fallback && isComplete(scope, binding)) {
    const tags = groupsOf(scope.origin).flatMap((group) => group.flatMap((member) => member.tags));
    const written = tags.map((tag) => labelOf(tag.annotation));
    const label = labelOf(annotation);
    scope.report(messages.noMember(where(scope, binding), label, didYouMean(label, written)));
  }
  for (const rival of nearest) {
    if (!first || rival.member === first.member) continue;
    const message = messages.twoMembers(
      where(scope, binding, rival),
      first.member.name,
      labelOf(annotation),
    );
    scope.report(message, rival);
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

/** Every member. One that a subclass annotates again keeps its place. */
export function listedUses(binding: Binding, scope: Scope): Selection<Use> {
  const uses = scope.usesOf(binding.annotation);
  const places = new Map<unknown, Use[]>();
  for (const use of uses) {
    const { member } = use;
    const id = member.isHidden || member.computed ? member : `${member.isStatic} ${member.name}`;
    const place = places.get(id);
    if (place?.[0]?.depth === use.depth) place.push(use);
    else places.set(id, [use]);
  }
  const isCertain = isOneClass(uses) || !uses.some(({ member }) => member.computed);
  return { items: isCertain ? [...places.values()].flat() : uses, isCertain };
}

export interface KeyedUse {
  readonly key: string | undefined;
  readonly use: Use;
}

/** Every key and its member. A subclass's key replaces its base's, in the base's position. */
export function keyedUses(binding: Binding, scope: Scope): Selection<KeyedUse> {
  const uses = scope.usesOf(binding.annotation);
  const all = uses.map((use) => ({ key: keyOf(binding, use, scope), use }));
  const keyed = new Map<unknown, KeyedUse>();
  for (const item of all) {
    const { key, use } = item;
    const earlier = keyed.get(key)?.use;
    if (key !== undefined && earlier?.depth === use.depth) {
      const message = messages.keyTwice(where(scope, binding, use), key, earlier.member.name);
      scope.report(message, use, use.tag.span);
    }
    keyed.set(key ?? item, item);
  }
  const isCertain = isOneClass(uses) || all.every(({ key }) => key !== undefined);
  return { items: isCertain ? [...keyed.values()] : all, isCertain };
}

/**
 * The same, for code that the runtime holds against the real keys before it runs. It takes for
 * granted that a key which the build cannot see is replaced only by annotating its member again.
 */
export function likelyUses(binding: Binding, scope: Scope): readonly KeyedUse[] {
  const { items, isCertain } = keyedUses(binding, scope);
  if (isCertain) return items;
  return listedUses(binding, scope).items.map((use) => items.find((each) => each.use === use)!);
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
