/** The keys of an object's properties, under the options. */
import { Code, fail } from "../../errors.js";
import { keyTwice } from "../../rules/messages.js";
import type { JsonOptions } from "../options.js";
import type { Layout, Property } from "./layout.js";
import { keyPatternsOf } from "./shapes.js";

export interface KeyTable {
  readonly rename: JsonOptions["keys"];
  /** In the order of the properties. */
  readonly keys: readonly string[];
  readonly byKey: ReadonlyMap<string, Property>;
  /** `Object.prototype` has one of the keys, so a plain read may find what the input does not have. */
  readonly hasInherentKey: boolean;
}

/** It keeps the table of the declared keys, and that of the latest `keys` function. */
export function keyTables(layout: Layout): (options: JsonOptions) => KeyTable {
  const declared = tableOf(layout, undefined);
  let latest = declared;
  return ({ keys }) =>
    !keys ? declared : keys === latest.rename ? latest : (latest = tableOf(layout, keys));
}

export function keyUnder({ keys }: JsonOptions, { key, name, isRenamed }: Property): string {
  return keys && isRenamed ? keys(name) : key;
}

export function countsUnder(options: JsonOptions, { groups }: Property): boolean {
  return !groups || groups.some((group) => options.groups?.includes(group));
}

/** Whether an object's index signature covers a key. */
export function coverageOf({
  rest,
  keys,
}: Pick<Layout, "rest" | "keys">): (key: string) => boolean {
  const patterns = keys && keyPatternsOf(keys);
  return (key) => !!rest && (patterns?.some((each) => each.test(key)) ?? true);
}

function tableOf({ name, properties }: Layout, rename: JsonOptions["keys"]): KeyTable {
  const byKey = new Map<string, Property>();
  for (const property of properties) {
    const key = keyUnder({ keys: rename }, property);
    const earlier = byKey.get(key);
    if (earlier) fail(Code.KeyTwice, keyTwice(`${name}.${property.name}`, key, earlier.name));
    byKey.set(key, property);
  }
  // A string that has been a property's key is interned, and compares and looks up faster.
  const keys = Array.from(byKey.keys(), (key) => Object.keys({ [key]: 0 })[0]!);
  return { rename, keys, byKey, hasInherentKey: keys.some((key) => key in Object.prototype) };
}
