/** Decodes arrays, tuples, sets and maps. */
import type { Shape } from "../../members/shape.js";
import { isRecord, tagOf } from "../model/records.js";
import { alternativesOf } from "../model/shapes.js";
import { deepest } from "../options.js";
import type { FailedPart } from "./issues.js";
import { failed, type Decode, type Decoder, type Run } from "./run.js";
import { numberIn } from "./scalars.js";

function itemsOf(value: unknown, { options }: Run): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  if (tagOf(value) === "Set") return [...(value as Set<unknown>)];
  // A query or a form gives a list of one item as that item.
  const isItem = options.coerce && value !== undefined && value !== null && value !== "";
  return isItem ? [value] : undefined;
}

export function array(item: Decoder): Decode {
  return (value, run, depth) => {
    const items = Array.isArray(value) ? (value as unknown[]) : itemsOf(value, run);
    if (!items)
      return run.expected("an array", value === "" && run.options.coerce ? undefined : value);
    if (depth >= deepest) return run.tooDeep();
    const all = new Array<unknown>(items.length);
    let parts: FailedPart[] | undefined;
    for (let at = 0; at < all.length; at++) {
      const made = item.decode(items[at], run, depth + 1);
      if (made !== failed) all[at] = made;
      else {
        parts = run.filed(parts, at);
        if (run.room <= 0) break;
      }
    }
    return parts ? run.failWith(parts) : all;
  };
}

/** An array of plain strings, numbers or booleans is only tested and copied, unless an item fails. */
export function scalarArray(kind: string, otherwise: Decode): Decode {
  return (value, run, depth) => {
    if (!Array.isArray(value) || depth >= deepest) return otherwise(value, run, depth);
    const all = new Array<unknown>(value.length);
    for (let at = 0; at < all.length; at++) {
      const item = (all[at] = value[at] as unknown);
      const fits =
        kind === "string"
          ? typeof item === "string"
          : kind === "number"
            ? Number.isFinite(item)
            : typeof item === "boolean";
      if (!fits) return otherwise(value, run, depth);
    }
    return all;
  };
}

export function tuple(
  fixed: readonly Decoder[],
  required: number,
  rest: Decoder | undefined,
): Decode {
  const most = rest ? Infinity : fixed.length;
  const count = rest ? `at least ${required}` : required < most ? `${required} to ${most}` : most;
  const expected = `an array of ${count} ${count === 1 ? "item" : "items"}`;
  return (value, run, depth) => {
    const items = itemsOf(value, run);
    if (!items) return run.expected(expected, value);
    if (items.length < required || items.length > most)
      return run.expected(expected, value, `it has ${items.length}`);
    if (depth >= deepest) return run.tooDeep();
    const all: unknown[] = [];
    let parts: FailedPart[] | undefined;
    for (let at = 0; at < items.length && run.room > 0; at++) {
      all.push((fixed[at] ?? rest!).decode(items[at], run, depth + 1));
      if (all[at] === failed) parts = run.filed(parts, at);
    }
    return parts ? run.failWith(parts) : all;
  };
}

export function set(item: Decoder): Decode {
  const items = array(item);
  return (value, run, depth) => {
    const all = items(value, run, depth);
    return all === failed ? all : new Set(all as unknown[]);
  };
}

/** Keys are strings in JSON, whatever the map has. */
export function map(keyShape: Shape, key: Decoder, item: Decoder): Decode {
  const all = alternativesOf(keyShape);
  const isText = (text: string) =>
    all.some((each) =>
      each.kind === "string"
        ? (each.pattern?.test(text) ?? true)
        : each.kind === "literal" && each.value === text,
    );
  return (value, run, depth) => {
    const record = tagOf(value) === "Map" ? undefined : recordOf(value, run);
    if (!record && tagOf(value) !== "Map") return run.expected("an object", value);
    if (depth >= deepest) return run.tooDeep();
    const made = new Map();
    let parts: FailedPart[] | undefined;
    for (const given of record ? Object.keys(record) : (value as Map<unknown, unknown>).keys()) {
      const text = String(given);
      let name = key.decode(isText(text) ? given : (numberIn(text) ?? given), run, depth + 1);
      if (made.has(name)) name = run.expected("a number that no earlier key spells", given);
      const inner = record ? record[text] : (value as Map<unknown, unknown>).get(given);
      const decoded = name === failed ? name : item.decode(inner, run, depth + 1);
      if (decoded !== failed) made.set(name, decoded);
      else parts = run.filed(parts, text);
      if (run.room <= 0) break;
    }
    return parts ? run.failWith(parts) : made;
  };
}

/** The value as an object of keys and values. Undefined for what would only seem to be an empty one. */
export function recordOf(value: unknown, { options }: Run): Record<string, unknown> | undefined {
  if (isRecord(value)) return value;
  if (!options.coerce || !/^(URLSearchParams|FormData)$/.test(tagOf(value))) return undefined;
  const record = Object.create(null) as Record<string, unknown>;
  for (const [key, item] of value as Iterable<[string, string | { name: string; size: number }]>) {
    // A browser sends an empty file for an input in which none was chosen.
    if (typeof item !== "string" && item.name === "" && item.size === 0) continue;
    const before = record[key];
    if (Array.isArray(before)) before.push(item);
    else record[key] = before === undefined ? item : [before, item];
  }
  return record;
}
