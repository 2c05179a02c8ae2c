/** Tells which of a class's accessors can run on an instance of another class. */
import type { Class } from "../../converters/token.js";
import { prototypesFrom } from "../../members/layers.js";
import type { Property } from "./layout.js";

/** The methods and accessors of a class and its bases. */
export function descriptorsOf({ prototype }: Class): Map<PropertyKey, Descriptor> {
  const found = new Map<PropertyKey, Descriptor>();
  for (const at of prototypesFrom(prototype)) {
    for (const name of Reflect.ownKeys(at))
      if (!found.has(name)) found.set(name, Object.getOwnPropertyDescriptor(at, name)!);
  }
  return found;
}

interface Descriptor {
  get?: () => unknown;
  set?: (value: unknown) => void;
}

/** These match `#private` members also as compilers lower them. */
const anyPrivate = /\.#|private\w*[GS]et\(/i;
const onlyStores =
  /^[^{]*\{\s*(this\.#[\w$]+\s*=\s*[\w$]+|[\w$.]*private\w*Set\([\w$", ]+\));?\s*\}$/i;

export const usesPrivate = ({ get, set }: Descriptor = {}) =>
  anyPrivate.test(String(get) + String(set));

/** Whether a plain property does all that a member's accessor does with its `#private` store. */
export function isPlainStore({ write }: Property, descriptor: Descriptor = {}): boolean {
  return descriptor.set
    ? onlyStores.test(String(descriptor.set))
    : !!write && usesPrivate(descriptor);
}

/** A getter with no setter, and no `#private` member of its name. */
export function isComputed(source: Class, member: Property): boolean {
  const descriptor = descriptorsOf(source).get(member.name);
  return !!descriptor?.get && !descriptor.set && !isPlainStore(member, descriptor);
}
