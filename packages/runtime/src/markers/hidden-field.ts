/** Keeps one value for each of other people's objects, where they cannot see it. */
export interface HiddenField<Value> {
  get(holder: object): Value | undefined;
  set(holder: object, value: Value): unknown;
}

/** A base whose constructor returns `holder`, so that `new Subclass(holder)` adds its fields to that. */
export class FieldsOn {
  constructor(holder: object) {
    return holder;
  }
}

/** A `#private` field is as invisible as a WeakMap entry, and far cheaper to add and to collect. */
export function hiddenField<Value>(): HiddenField<Value> {
  // Engines may refuse new fields on an object that cannot be extended.
  const sealed = new WeakMap<object, Value>();
  return class Field extends FieldsOn {
    #value: Value | undefined;

    static get(holder: object) {
      return #value in holder ? holder.#value : sealed.get(holder);
    }

    static set(holder: object, value: Value) {
      if (#value in holder) holder.#value = value;
      else if (Object.isExtensible(holder)) new Field(holder).#value = value;
      else sealed.set(holder, value);
    }
  };
}
