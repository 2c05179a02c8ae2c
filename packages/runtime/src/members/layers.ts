import type { Class } from "../converters/token.js";
import type { Member } from "./member.js";

/** What one class adds to its base. Copies of the runtime share these: fields may only be added. */
export interface Layer {
  /** Members in rule order. Several groups where a class also lists its bases' `named` members. */
  groups(prototype: object): readonly (readonly Member[])[];
  /** Grows with each annotation, which shows that an early link is out of date. */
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

/** A marker on a class. */
export interface Mark {
  readonly marker: object;
  readonly getterName: string;
  readonly getter: (this: object) => unknown;
  /** Set where the class only inherits the marker, and has an adapter of its own. */
  readonly inherited?: boolean;
  /** The generated adapter, typed by the contract that it was compiled for. */
  readonly adapter?: unknown;
}

/** A layer, and the prototype of the class that it was found on. */
export interface Placed {
  readonly layer: Layer;
  readonly prototype: object;
}

const storeKey = Symbol.for("wrapsmith.layers");

/** Layers by prototype or, under standard decorators, by metadata object. */
function store(): WeakMap<object, Layer[]> {
  const shared = globalThis as { [storeKey]?: WeakMap<object, Layer[]> };
  return (shared[storeKey] ??= new WeakMap());
}

export function layersAt(key: unknown): Layer[] {
  return store().get(key as object) ?? [];
}

export function addLayer<L extends Layer>(key: object, layer: L): L {
  store().set(key, [...layersAt(key), layer]);
  return layer;
}

export function ownClass(prototype: object): Class | undefined {
  return Object.hasOwn(prototype, "constructor") ? prototype.constructor : undefined;
}

/** The layers along a prototype chain, base first. */
export function chainOf(start: object | null): Placed[] {
  const found = new Map<Layer, object>();
  for (let prototype = start; prototype; prototype = Object.getPrototypeOf(prototype) as object) {
    const owner = Object(ownClass(prototype)) as object;
    // Any symbol may be Symbol.metadata, since a later polyfill can have replaced it.
    const metadata = Object.getOwnPropertySymbols(owner).map(
      (symbol): unknown => Object.getOwnPropertyDescriptor(owner, symbol)?.value,
    );
    for (const layer of [prototype, ...metadata].flatMap(layersAt).reverse()) {
      found.set(layer, prototype);
    }
  }
  return Array.from(found, ([layer, prototype]) => ({ layer, prototype })).reverse();
}

export function groupsOf(chain: readonly Placed[]): (readonly Member[])[] {
  return chain.flatMap(({ layer, prototype }) => layer.groups(prototype));
}
