/**
 * What one marker has worked out about each class. A class may be looked at while it is still being
 * defined, so an entry is checked again whenever any class has gained something since.
 */
import { scopeOf } from "../access/scope.js";
import type { Binding } from "../bindings/binding.js";
import { addsToAdapter, chainOf } from "../compiled/chain.js";
import type { AdapterClass } from "../compiled/contract-1.js";
import { Code, fail } from "../errors.js";
import { clock, ownClass, type Layer, type Mark, type Placed } from "../members/layers.js";
import { linkAdapter, rootAdapter, type Definition, type Linked } from "./adapter-class.js";
import { Given } from "./hidden-field.js";

export interface Entry {
  readonly marker: object;
  readonly prototype: object;
  readonly chain: readonly Placed[];
  readonly revision: number;
  /** The time at which it was last found to hold. */
  time: number;
  /** Set for a class with no marker of its own: standard decorators give it their notes without telling us. */
  readonly metadata?: { readonly seen: unknown } | undefined;
  /** The getter that the class has from this marker, and the nearest class that is marked. */
  readonly getter?: Mark["getter"] | undefined;
  readonly nearest?: Layer | undefined;
  linked?: Linked | undefined;
  /** The adapter's prototype from before the class changed. Early wrappers still have it. */
  outdated?: object | undefined;
  /** What a generated getter makes the wrapper with. */
  New?: AdapterClass | undefined;
  /** An object was wrapped before its field existed, and must keep that wrapper. */
  mayBeDetached?: boolean | undefined;
}

const metadataOf = ({ constructor }: object): unknown =>
  (constructor as unknown as Record<symbol, unknown> | undefined)?.[
    (Symbol as { metadata?: symbol }).metadata!
  ];

export function isCurrent({ time, metadata, prototype }: Entry): boolean {
  return time === clock.now && (!metadata || metadata.seen === metadataOf(prototype));
}

/** A prototype's latest entry, in a field on it, which an engine finds faster than a WeakMap's. */
export class Latest extends Given {
  #entry: Entry | undefined;

  static of(prototype: object): Entry | undefined {
    return #entry in prototype ? prototype.#entry : undefined;
  }

  static set(entry: Entry): void {
    const { prototype } = entry;
    if (#entry in prototype) prototype.#entry = entry;
    else if (Object.isExtensible(prototype)) new Latest(prototype).#entry = entry;
  }
}

export function classCache(definition: Definition, marker: object) {
  const entries = new WeakMap<object, Entry>();
  const Root = rootAdapter(definition);
  const isPerClass = !!definition.create || runsUserCode(definition.bindings);

  function entryOf(prototype: object): Entry {
    const earlier = entries.get(prototype);
    if (earlier && isCurrent(earlier)) return earlier;
    const chain = chainOf(prototype);
    const revision = chain.reduce(
      (sum, { layer }) => sum + layer.revision + layer.marks.length + 1,
      0,
    );
    const isMarkedHere = (each: Placed) =>
      each.prototype === prototype && each.layer.marks.some(({ inherited }) => !inherited);
    const metadata = chain.some(isMarkedHere) ? undefined : { seen: metadataOf(prototype) };
    if (earlier?.revision === revision)
      return Object.assign(earlier, { time: clock.now, metadata });

    const entry = {
      marker,
      prototype,
      chain,
      revision,
      time: clock.now,
      metadata,
      getter: undefined as Entry["getter"],
      nearest: undefined as Entry["nearest"],
      linked: undefined,
      outdated: earlier?.outdated,
      New: undefined,
      mayBeDetached: earlier?.mayBeDetached,
    };
    for (const { layer } of chain) {
      const mark = layer.marks.find((each) => each.marker === marker && !each.inherited);
      if (mark) [entry.getter, entry.nearest] = [mark.getter, layer];
    }
    entries.set(prototype, entry);
    if (earlier) earlier.time = -1;
    return entry;
  }

  function build({ prototype, chain }: Entry, isTrial?: boolean): Linked {
    const scope = {
      ...scopeOf(ownClass(prototype) ? prototype : Object.prototype, chain),
      isTrial,
    };
    if (
      definition.requireCompiled &&
      chain.some((each) => !each.layer.compiled && addsToAdapter(each))
    ) {
      fail(
        Code.NotCompiled,
        `${scope.owner.name} or a base of it was not compiled, and its marker has requireCompiled. ` +
          `Build with tspc, "wrapsmith build" or a Wrapsmith plugin.`,
      );
    }
    return linkAdapter(definition, marker, Root, scope);
  }

  /** What adds nothing shares its base's adapter, which keeps call sites monomorphic. */
  function inherited({ prototype, chain, getter }: Entry): Linked | undefined {
    const base = Object.getPrototypeOf(prototype) as object | null;
    if (!base || chain.at(-1)?.prototype === prototype) return undefined;
    if (!ownClass(prototype)) return linkedOf(entryOf(base));
    if (isPerClass || !getter) return undefined;
    // Without a build, only the class itself can show what it overrides.
    const isBare = [prototype, prototype.constructor].every(
      (holder, at) => Reflect.ownKeys(holder).length <= 1 + 2 * at,
    );
    return isBare || chain.every(({ layer }) => layer.compiled)
      ? linkedOf(entryOf(base))
      : undefined;
  }

  function linkedOf(entry: Entry): Linked {
    if (entry.linked) return entry.linked;
    const shared = inherited(entry);
    const linked = (entry.linked = shared ?? build(entry));
    if (!shared && linked.prototype) {
      const members = entry.outdated && Object.getOwnPropertyDescriptors(linked.prototype);
      if (members) Object.defineProperties(entry.outdated!, members);
      entry.outdated ??= linked.prototype;
    }
    return linked;
  }

  /** Links a class as it is defined, so that its errors come then. */
  function check(prototype: object): void {
    const entry = entryOf(prototype);
    if (entry.chain.some(({ layer }) => (layer.compiled ?? layer).ready?.() === false)) return;
    if (isPerClass && !entry.outdated) build(entry, true);
    else linkedOf(entry);
    // Another copy of the runtime, which has a clock of its own, may add to the class yet.
    entry.time = -1;
  }

  return { entryOf, linkedOf, check };
}

/** Such code is told the class, and runs on first use, when the class is whole. */
function runsUserCode(bindings: Binding["parts"] = {}): boolean {
  return Object.values<Binding | undefined>(bindings).some(
    (binding) =>
      binding?.kind === "custom" || !!binding?.options?.prepare || runsUserCode(binding?.parts),
  );
}
