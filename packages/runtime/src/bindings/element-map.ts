import type { MakeElement } from "./elements.js";

/** What all maps of one class and binding share. */
interface Layout {
  readonly indexes: ReadonlyMap<string, number>;
  readonly keys: readonly string[];
  readonly order: readonly number[];
  readonly make: MakeElement;
}

/** A map that costs one small object to make: filling a real `Map` would outweigh the reads. */
export class ElementMap implements ReadonlyMap<string, unknown> {
  declare private readonly layout: Layout;
  declare private readonly origin: object;

  constructor(layout: Layout, origin: object) {
    this.layout = layout;
    this.origin = origin;
  }

  get size() {
    return this.layout.keys.length;
  }

  has(key: string) {
    return this.layout.indexes.has(key);
  }

  get(key: string) {
    const index = this.layout.indexes.get(key);
    return index === undefined ? undefined : this.layout.make(this.origin, index);
  }

  keys() {
    return this.layout.keys.values();
  }

  values() {
    const { order, make } = this.layout;
    return order.map((index) => make(this.origin, index)).values();
  }

  entries() {
    const { keys, order, make } = this.layout;
    return keys.map((key, at): [string, unknown] => [key, make(this.origin, order[at]!)]).values();
  }

  forEach(visit: (element: unknown, key: string, map: this) => void, thisArg?: unknown) {
    const { keys, order, make } = this.layout;
    keys.forEach((key, at) => visit.call(thisArg, make(this.origin, order[at]!), key, this));
  }

  [Symbol.iterator]() {
    return this.entries();
  }
}
