import type { Shape } from "../index.js";
import { numberIn } from "./decode-scalars.js";
import { failed, type Decoder, type Decoding } from "./decoding.js";
import type { Property } from "./fields.js";
import { alternativesOf, get, put } from "./kinds.js";

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** An array, or a tuple: `items` come first, of which `required` must be there. */
export function list(
  items: readonly Decoder[],
  required: number,
  rest: Decoder | undefined,
): Decoder {
  const fixed = items.length;
  const count = rest
    ? `at least ${required}`
    : required < fixed
      ? `${required} to ${fixed}`
      : fixed;
  return (value, run) => {
    if (!Array.isArray(value)) return run.expected("an array", value);
    const { length } = value;
    if (length < required || (!rest && length > fixed))
      return run.fail(`Expected ${count} items, got ${length}`);
    if (run.isTooDeep) return run.tooDeep();
    const outer = run.enter();
    const made = new Array<unknown>(length);
    for (let at = 0; at < length; at++) {
      const item = (at < fixed ? items[at]! : rest!)(value[at], run);
      if (item === failed && run.failedAt(at)) break;
      made[at] = item;
    }
    return run.leave(outer, made);
  };
}

/** An interface or a `Record`. */
export function record(
  properties: readonly (readonly [Property, Decoder])[],
  rest: Decoder | undefined,
): Decoder {
  const keys = new Set(properties.map(([{ key }]) => key));
  return (value, run) => {
    if (!isRecord(value)) return run.expected("an object", value);
    if (run.isTooDeep) return run.tooDeep();
    const outer = run.enter();
    const made = {};
    const take = (key: string, item: unknown) =>
      item === failed ? run.failedAt(key) : put(made, key, item);
    for (const [{ key, isRequired }, decode] of properties) {
      const given = get(value, key);
      if (given === undefined && !isRequired) continue;
      take(key, given === undefined ? missing(decode, run) : decode(given, run));
      if (run.isOver) break;
    }
    if (!rest) refuseUnknown(value, keys, run);
    for (const key of rest ? Object.keys(value) : []) {
      if (run.isOver) break;
      if (!keys.has(key)) take(key, rest!(value[key], run));
    }
    return run.leave(outer, made);
  };
}

/** The decoder words the issue, unless it takes anything. */
export function missing(decode: Decoder, run: Decoding): typeof failed {
  return decode(undefined, run) === failed ? failed : run.expected("a value", undefined);
}

export function refuseUnknown(value: object, keys: ReadonlySet<string>, run: Decoding): void {
  for (const key of run.options.unknownKeys === "error" ? Object.keys(value) : []) {
    if (run.isOver) return;
    if (keys.has(key)) continue;
    run.fail("Expected no such key");
    run.failedAt(key);
  }
}

/** Keys are strings in JSON, whatever the map has. */
export function map(keyShape: Shape, decodeKey: Decoder, decode: Decoder): Decoder {
  const all = alternativesOf(keyShape);
  const isText = (key: string) =>
    all.some((each) => each.kind === "string" || (each.kind === "literal" && each.value === key));
  return (value, run) => {
    if (!isRecord(value)) return run.expected("an object", value);
    if (run.isTooDeep) return run.tooDeep();
    const outer = run.enter();
    const made = new Map();
    for (const text of Object.keys(value)) {
      const key = decodeKey(isText(text) ? text : (numberIn(text) ?? text), run);
      const item = key === failed ? key : decode(value[text], run);
      if (item === failed && run.failedAt(text)) break;
      made.set(key, item);
    }
    return run.leave(outer, made);
  };
}
