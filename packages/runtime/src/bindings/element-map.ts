import type { MakeElement } from "./elements.js";

/** What all maps of one class and binding share. */
interface Layout {
  readonly indexes: ReadonlyMap<string, number>;
  readonly keys: readonly string[];
  readonly order: readonly number[];
  readonly make: MakeElement;
}

/** Makes each element as it is asked for, which lets an engine make none in a simple loop. */
class Cursor<Item> implements IterableIterator<Item> {
  declare private readonly layout: Layout;
  declare private readonly origin: object;
  declare private readonly withKeys: boolean;
  declare private at: number;
  declare [Symbol.iterator]: () => this;

  constructor(layout: Layout, origin: object, withKeys: boolean) {
    this.layout = layout;
    this.origin = origin;
    this.withKeys = withKeys;
    this.at = 0;
  }

  next() {
    const { layout, at } = this;
    const done = at === layout.order.length;
    let value: unknown;
    if (!done) {
      this.at++;
      value = layout.make(this.origin, layout.order[at]!);
      if (this.withKeys) value = [layout.keys[at], value];
    }
    return { value, done } as IteratorResult<Item>;
  }
}

/** A map that costs one small object to make: filling a real `Map` would outweigh the reads. */
export const ElementMap: MapClass = /* @__PURE__ */ defineElementMap();

type MapClass = new (layout: Layout, origin: object) => ReadonlyMap<string, unknown>;

// A bundler keeps a top-level class that has computed keys, but drops an unused pure call.
function defineElementMap(): MapClass {
  // The prototype of all built-in iterators makes a cursor iterable, and brings the iterator helpers.
  const builtIn = Object.getPrototypeOf(Object.getPrototypeOf([].keys())) as object;
  Object.setPrototypeOf(Cursor.prototype, builtIn);

  return class ElementMap implements ReadonlyMap<string, unknown> {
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
      return new Cursor<unknown>(this.layout, this.origin, false);
    }

    entries() {
      return new Cursor<[string, unknown]>(this.layout, this.origin, true);
    }

    forEach(visit: (element: unknown, key: string, map: this) => void, thisArg?: unknown) {
      const { keys, order, make } = this.layout;
      keys.forEach((key, at) => visit.call(thisArg, make(this.origin, order[at]!), key, this));
    }

    [Symbol.iterator]() {
      return this.entries();
    }

    /** For Node's `console.log`. */
    [Symbol.for("nodejs.util.inspect.custom")]() {
      return new Map(this);
    }

    /** For `JSON.stringify`, and for Jest's and Vitest's diffs. */
    toJSON() {
      return Object.fromEntries(this);
    }
  };
}
