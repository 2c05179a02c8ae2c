/** Treats any key of a record, `__proto__` included, as plain data. */

export function put(record: object, key: string, value: unknown): void {
  if (key !== "__proto__") (record as Record<string, unknown>)[key] = value;
  else {
    const attributes = { writable: true, enumerable: true, configurable: true };
    Object.defineProperty(record, key, { value, ...attributes });
  }
}

export function get(record: object, key: string): unknown {
  return key in Object.prototype && !Object.hasOwn(record, key)
    ? undefined
    : (record as Record<string, unknown>)[key];
}

/** "Map" for a map, and "Object" for a plain object or an instance of a user's class, of any realm. */
export const tagOf = (value: unknown) => Object.prototype.toString.call(value).slice(8, -1);

/** Whether an object keeps its data in properties. An array, a `Map` or a `Date` does not. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  if (value.constructor === Object) return true;
  return !(Symbol.iterator in value) && /^(Object|Module)$/.test(tagOf(value));
}

export function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return !prototype || !Object.getPrototypeOf(prototype);
}

/** Unlike `instanceof`, it runs no `Symbol.hasInstance`. */
export const isInstanceOf = ({ prototype }: { prototype: object }, value: unknown) =>
  Object.prototype.isPrototypeOf.call(prototype, value as object);
