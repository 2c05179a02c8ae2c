/** Where a marker keeps the wrappers of origins that have no generated field for them. */
export interface WrapperStore {
  get(origin: object): object | undefined;
  set(origin: object, wrapper: object): unknown;
}

/** As a base class, it makes the subclass put its fields on the object that it is given. */
class Given {
  constructor(origin: object) {
    return origin;
  }
}

/** A `#private` field is as invisible as a WeakMap entry, and far cheaper to add and to collect. */
export function wrapperStore(): WrapperStore {
  // Engines may refuse new fields on an object that cannot be extended.
  const sealed = new WeakMap<object, object>();
  return class Field extends Given {
    #wrapper: object | undefined;

    static get(origin: object) {
      return #wrapper in origin ? origin.#wrapper : sealed.get(origin);
    }

    static set(origin: object, wrapper: object) {
      if (#wrapper in origin) origin.#wrapper = wrapper;
      else if (Object.isExtensible(origin)) new Field(origin).#wrapper = wrapper;
      else sealed.set(origin, wrapper);
    }
  };
}
