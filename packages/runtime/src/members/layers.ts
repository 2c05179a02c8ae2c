/**
 * A layer is what one class adds to its base: annotated members, and markers. Decorators fill it in
 * plain mode, and generated code does in compiled mode. Given
 *
 *     class Base { @Label name = "" }
 *     @Marker class Box extends Base { @Property("width") width = 1 }
 *
 * a `Box` has two layers, and a marker joins them when it first needs the class. All copies of the
 * runtime in a process keep layers in one store, so that modes, packages and versions mix.
 */
import type { Class } from "../converters/token.js";
import type { Member, Parameter, Tag } from "./member.js";

/** Other copies of the runtime read these, so fields may only be added. */
export interface Layer {
  /**
   * Annotated members in rule order: several groups where a class also lists its bases' `named`
   * members. `leaf` is the prototype of the class that is being wrapped.
   */
  groups(prototype: object, leaf?: object): readonly (readonly Member[])[];
  /** The members, annotated or not, that replace the types of a base's member of their name. */
  overrides?(prototype: object, leaf: object): readonly Member[];
  /** The annotations on the class itself. */
  readonly tags?: readonly Tag[];
  readonly doc?: string;
  /** The constructor's parameters, where they are recorded. */
  readonly parameters?: readonly Parameter[] | undefined;
  /** False while a class that `@Types` names is not yet defined. */
  ready?(): boolean;
  /** Grows with each annotation, which shows that an adapter is out of date. */
  revision: number;
  readonly marks: Mark[];
  readonly compiled?: {
    readonly owner: Class;
    readonly id: string;
    /** The id of the nearest base with members that the build saw. */
    readonly after: string | undefined;
    /** The `named` spellings that the build looked for. */
    readonly spellings: readonly string[];
    /** False while a class that a member's type names is not yet defined. */
    ready(): boolean;
  };
}

export const enum LayerKind {
  /** Real decorators fill it. */
  Plain,
  /** A class's `$wrapsmith` method fills it, and it absorbs the class's plain layers. */
  Described,
  /** The output of release 0.1 hands it over whole. */
  Registered,
}

/** Released runtimes put layers in the store too, and name no kind, so it is told from the fields. */
export function kindOf(layer: Layer): LayerKind {
  if ("notes" in layer) return LayerKind.Plain;
  return "absorbed" in layer ? LayerKind.Described : LayerKind.Registered;
}

/** A marker on a class. */
export interface Mark {
  readonly marker: object;
  readonly getterName: string;
  readonly getter: (this: object) => unknown;
  /** Set where the class only inherits the marker, and has an adapter of its own. */
  readonly inherited?: boolean;
  /** The generated adapter, typed by the contract that it was compiled for. */
  readonly adapter?: unknown;
  /** The class need not satisfy the marker as it is defined. */
  readonly lazy?: boolean;
}

/** A layer, and the prototype of the class that it was found on. */
export interface Placed {
  readonly layer: Layer;
  readonly prototype: object;
}

/** Advances whenever any class gains a layer, an annotation or a marker. It invalidates the class caches. */
export const clock = { now: 0 };

const storeKey = Symbol.for("wrapsmith.layers");

/** Layers by prototype or, under standard decorators, by metadata object. */
export function store(): WeakMap<object, Layer[]> {
  const shared = globalThis as { [storeKey]?: WeakMap<object, Layer[]> };
  return (shared[storeKey] ??= new WeakMap());
}

/** Bypasses `store().get`, which `compiled/entry.ts` overrides to load classes for release 0.1. */
export function layersAt(key: unknown): Layer[] {
  return (WeakMap.prototype.get.call(store(), key as object) as Layer[] | undefined) ?? [];
}

export function addLayer<L extends Layer>(key: object, layer: L): L {
  const present = layersAt(key);
  if (!present.includes(layer)) store().set(key, [...present, layer]);
  return layer;
}

export function ownClass(prototype: object): Class | undefined {
  return Object.hasOwn(prototype, "constructor") ? prototype.constructor : undefined;
}

/** A prototype and those that it inherits from, nearest first, without `Object.prototype`. */
export function prototypesFrom(start: object | null): object[] {
  const prototypes: object[] = [];
  for (let at = start; at && at !== Object.prototype; at = Object.getPrototypeOf(at) as object)
    prototypes.push(at);
  return prototypes;
}

/** The object in which standard decorators keep their notes on a class. */
export function metadataOf(owner: unknown): unknown {
  return (owner as Record<symbol, unknown> | undefined)?.[
    (Symbol as { metadata?: symbol }).metadata!
  ];
}

/** The layers of one class. */
export function layersOf(prototype: object): Layer[] {
  const owner = Object(ownClass(prototype)) as object;
  let layers = layersAt(prototype);
  // Any symbol may be Symbol.metadata, since a later polyfill can have replaced it.
  for (const symbol of Object.getOwnPropertySymbols(owner)) {
    layers = layers.concat(layersAt(Object.getOwnPropertyDescriptor(owner, symbol)?.value));
  }
  return layers;
}
