/**
 * Which members serve a binding. Like all of `rules`, this is pure and imports nothing from outside
 * the folder: the transformer's planner bundles the same source, so that both decide alike.
 */

/** The runtime gives `named("Column")` the annotation name "named:Column". */
export const namedPrefix = "named:";

/** An annotation as it is written in a class: `@Column`. */
export function labelOf(annotation: string): string {
  return `@${annotation.replace(/^named:/, "")}`;
}

interface Declared {
  readonly kind: string;
  readonly isStatic: boolean;
}

const rank = ({ isStatic, kind }: Declared) => (isStatic ? 2 : 0) + (kind === "field" ? 0 : 1);

/** Sorts members that are in source order: instance before static, and fields before the rest. */
export const inRuleOrder = (a: Declared, b: Declared) => rank(a) - rank(b);

/** One annotation on one member. A list of these runs from the base class to the subclass. */
export interface Use {
  readonly member: {
    readonly name: string | symbol;
    readonly isStatic: boolean;
    readonly isHidden: boolean;
    /** Set by the build where it cannot tell the member's name. */
    readonly computed?: unknown;
  };
  /** The place of its class in the chain of bases. */
  readonly depth: number;
}

/** For `member` and `setter`: the nearest class's first use, then its uses on other members. */
export function nearestUses<U extends Use>(uses: readonly U[]): [chosen?: U, ...rivals: U[]] {
  const [chosen, ...others] = uses.filter(({ depth }) => depth === uses.at(-1)!.depth);
  return [chosen, ...others.filter(({ member }) => member !== chosen!.member)];
}

/** Every member. One that a subclass annotates again keeps its place, with the new uses only. */
export function listUses<U extends Use>(uses: readonly U[]): U[] {
  const places: U[][] = [];
  const [onInstance, onClass] = [new Map<unknown, U[]>(), new Map<unknown, U[]>()];
  for (const use of uses) {
    const { member } = use;
    const side = member.isStatic ? onClass : onInstance;
    const identity = member.isHidden || member.computed ? member : member.name;
    let place = side.get(identity);
    if (!place) {
      side.set(identity, (place = []));
      places.push(place);
    }
    if (place[0]?.depth !== use.depth) place.length = 0;
    place.push(use);
  }
  return places.flat();
}

/**
 * Every key and its member, in the order of {@link listUses}. Where classes share a key, the nearest
 * has it, in the key's first position. `onRepeat` is told of a key that one class has twice.
 */
export function keyUses<U extends Use, Key>(
  uses: readonly U[],
  keyOf: (use: U) => Key,
  onRepeat: (key: Key, use: U, earlier: U) => void,
): Map<Key, U> {
  const keyed = new Map<Key, U>();
  const keysByDepth: Map<Key, U>[] = [];
  for (const use of listUses(uses)) {
    const key = keyOf(use);
    const inClass = (keysByDepth[use.depth] ??= new Map());
    const earlier = inClass.get(key);
    if (earlier) onRepeat(key, use, earlier);
    inClass.set(key, use);
    if (use.depth >= (keyed.get(key)?.depth ?? 0)) keyed.set(key, use);
  }
  return keyed;
}
