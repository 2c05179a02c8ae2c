/**
 * What one marker has worked out about each class: an entry, whose adapter is linked on first use.
 *
 * A class can be looked at while it is still being defined, as in
 *
 *     @Marker class Box { static unit = Marker.wrap(new Box()); @Label name = ""; }
 *
 * so an entry is validated again whenever any class has gained a decorator. If its own class has,
 * a new entry replaces it, and the wrappers that already exist are given the new adapter's members.
 */
import { scopeOf } from "../access/scope.js";
import type { Binding } from "../bindings/binding.js";
import { addsToAdapter, chainOf } from "../compiled/chain.js";
import type { AdapterClass } from "../compiled/contract-1.js";
import { Code, fail } from "../errors.js";
import {
  clock,
  metadataOf,
  ownClass,
  type Layer,
  type Mark,
  type Placed,
} from "../members/layers.js";
import { linkAdapter, rootAdapter, type Definition, type Linked } from "./adapter-class.js";
import { FieldsOn } from "./hidden-field.js";

const enum Validity {
  /** It has to be validated before it is used. */
  Stale,
  /** It holds until the clock moves. */
  Valid,
  /**
   * It holds until the clock moves or the class's metadata object changes. Standard decorators attach
   * that object last of all, and a class with no marker of its own does not tell us when.
   */
  Provisional,
}

type Validation =
  | { readonly state: Validity.Stale }
  | { readonly state: Validity.Valid; readonly time: number }
  | { readonly state: Validity.Provisional; readonly time: number; readonly metadata: unknown };

const stale: Validation = { state: Validity.Stale };

/** What outlasts a class's entries, because wrappers that were made from them are still in use. */
interface History {
  /** The prototype of the first adapter that was linked for the class. */
  firstPrototype?: object;
  /** Some object was wrapped before its generated field existed, and must keep that wrapper. */
  hasDetached?: boolean;
}

export interface Entry {
  readonly marker: object;
  readonly prototype: object;
  readonly chain: readonly Placed[];
  /** Grows with each layer, annotation and mark in the chain. */
  readonly revision: number;
  /** The nearest class that has the marker itself, and the getter that it gives. */
  readonly marked: { readonly layer: Layer; readonly getter: Mark["getter"] } | undefined;
  readonly history: History;
  validation: Validation;
  /** Undefined until first use. */
  linked: Linked | undefined;
}

export function isCurrent({ validation, prototype }: Entry): boolean {
  if (validation.state === Validity.Stale || validation.time !== clock.now) return false;
  return (
    validation.state === Validity.Valid || validation.metadata === metadataOf(prototype.constructor)
  );
}

/** What a generated getter needs to wrap a new object, in the fewest loads. */
interface Shortcut {
  marker: object | undefined;
  Adapter: AdapterClass | undefined;
  /** The time of the entry's validation, and the entry itself if that is provisional. */
  time: number;
  provisional: Entry | undefined;
}

/** Keeps a prototype's shortcut in a constant field on it, which an engine finds at compile time. */
export class Shortcuts extends FieldsOn {
  readonly #shortcut: Shortcut = {
    marker: undefined,
    time: 0,
    provisional: undefined,
    Adapter: undefined,
  };

  static adapterAt(prototype: object, marker: object): AdapterClass | undefined {
    if (!(#shortcut in prototype)) return undefined;
    const known = prototype.#shortcut;
    const holds =
      known.marker === marker &&
      known.time === clock.now &&
      (known.provisional === undefined || isCurrent(known.provisional));
    return holds ? known.Adapter : undefined;
  }

  /** Without an adapter, this closes the shortcut. */
  static set(entry: Entry, Adapter?: AdapterClass): void {
    const { prototype, marker, validation } = entry;
    if (Adapter && !(#shortcut in prototype) && Object.isExtensible(prototype))
      new Shortcuts(prototype);
    if (!(#shortcut in prototype)) return;
    const provisional = validation.state === Validity.Valid ? undefined : entry;
    Object.assign(prototype.#shortcut, { marker, time: clock.now, provisional, Adapter });
  }
}

export function classCache(definition: Definition, marker: object) {
  const entries = new WeakMap<object, Entry>();
  const Root = rootAdapter(definition);
  const isPerClass = !!definition.create || runsUserCode(definition.bindings);

  function entryOf(prototype: object): Entry {
    let entry = entries.get(prototype);
    if (entry && isCurrent(entry)) return entry;

    const chain = chainOf(prototype);
    let revision = 0;
    let marked: Entry["marked"];
    let isMarkedHere = false;
    for (const { layer, prototype: holder } of chain) {
      revision += layer.revision + layer.marks.length + 1;
      for (const mark of layer.marks) {
        if (mark.inherited) continue;
        if (mark.marker === marker) marked = { layer, getter: mark.getter };
        isMarkedHere ||= holder === prototype;
      }
    }
    const validation: Validation = isMarkedHere
      ? { state: Validity.Valid, time: clock.now }
      : {
          state: Validity.Provisional,
          time: clock.now,
          metadata: metadataOf(prototype.constructor),
        };
    if (entry?.revision === revision) return Object.assign(entry, { validation });

    if (entry) entry.validation = stale;
    const history = entry?.history ?? {};
    entry = { marker, prototype, chain, revision, marked, history, validation, linked: undefined };
    entries.set(prototype, entry);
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

  /** A class that adds nothing shares its base's adapter, which keeps call sites monomorphic. */
  function sharesAdapter({ prototype, chain, marked }: Entry): boolean {
    if (!Object.getPrototypeOf(prototype) || chain.at(-1)?.prototype === prototype) return false;
    if (!ownClass(prototype)) return true;
    if (isPerClass || !marked) return false;
    // A build records overrides in a layer. Without one, any member of the class may be an override.
    return chain.every(({ layer }) => layer.compiled) || isEmptyClass(prototype);
  }

  function linkedOf(entry: Entry): Linked {
    if (entry.linked) return entry.linked;
    if (sharesAdapter(entry)) {
      return (entry.linked = linkedOf(entryOf(Object.getPrototypeOf(entry.prototype) as object)));
    }
    const { prototype } = (entry.linked = build(entry));
    const first = (entry.history.firstPrototype ??= prototype);
    if (first !== prototype)
      Object.defineProperties(first!, Object.getOwnPropertyDescriptors(prototype));
    return entry.linked;
  }

  /** Links a class as it is defined, so that its errors come then. */
  function check(prototype: object): void {
    const entry = entryOf(prototype);
    if (entry.chain.some(({ layer }) => (layer.compiled ?? layer).ready?.() === false)) return;
    if (isPerClass && !entry.history.firstPrototype) build(entry, true);
    else linkedOf(entry);
    // Another copy of the runtime, which has a clock of its own, may add to the class yet.
    entry.validation = stale;
    Shortcuts.set(entry);
  }

  return { entryOf, linkedOf, check };
}

/** Every class has `constructor` on its prototype, and `length`, `name` and `prototype` on itself. */
function isEmptyClass(prototype: object): boolean {
  return (
    Reflect.ownKeys(prototype).length <= 1 && Reflect.ownKeys(prototype.constructor).length <= 3
  );
}

/** `custom` and `prepare` are told the class, so they run for each class, and only once it is whole. */
function runsUserCode(bindings: Binding["parts"] = {}): boolean {
  return Object.values<Binding | undefined>(bindings).some(
    (binding) =>
      binding?.kind === "custom" || !!binding?.options?.prepare || runsUserCode(binding?.parts),
  );
}
