/** Spells a user's text as JavaScript, so that it stays plain data whatever it holds. */
import type { Code } from "../model/source.js";

const identifier = /^[a-z_$][\w$]*$/i;

export function literal(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\u2028\u2029]/g,
    (separator) => `\\u${separator.charCodeAt(0).toString(16)}`,
  );
}

/** Unlike JSON, JavaScript can spell an infinite number. */
export function scalar(value: unknown): string {
  return typeof value === "number" ? String(value) : literal(value);
}

export function list(values: readonly unknown[]): string {
  return `[${values.map(scalar).join(", ")}]`;
}

/** Plain data as one would write it: `{ some: ["a", 1] }`. */
export function data(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(data).join(", ")}]`;
  if (typeof value !== "object" || value === null) return literal(value);
  const properties = Object.entries(value).map(([name, each]) => `${key(name)}: ${data(each)}`);
  return `{ ${properties.join(", ")} }`;
}

/** `.name`, or `["any text"]`. */
export function access(name: string): string {
  return identifier.test(name) ? `.${name}` : `[${literal(name)}]`;
}

/** A key in an object literal or a class. Only brackets stop `__proto__` setting the prototype. */
export function key(name: string): string {
  if (name === "__proto__") return `[${literal(name)}]`;
  return identifier.test(name) ? name : literal(name);
}

/** An identifier made from words: `camel("get", "full name")` is `getFullName`. */
export function camel(...words: readonly string[]): string {
  const parts = words
    .join(" ")
    .split(/[^\p{L}\p{Nd}_]+/u)
    .filter(Boolean);
  const joined = parts.map((part, at) => (at ? part[0]?.toUpperCase() + part.slice(1) : part));
  return joined.join("").replace(/^(?=\p{Nd}|$)/u, "_");
}

export function block(lines: readonly string[]): string {
  return lines.length === 0 ? "{}" : `{\n${lines.join("\n").replace(/^/gm, "  ")}\n}`;
}

export function join(parts: readonly Code[], separator: string): Code {
  // Every line of output passes through here, and `flatMap` takes several times as long.
  const joined: Code[number][] = [];
  parts.forEach((part, at) => {
    if (at > 0) joined.push(separator);
    for (const each of part) joined.push(each);
  });
  return joined;
}

export const array = (items: readonly Code[]): Code => ["[", ...join(items, ", "), "]"];

/** An object literal of the fields that are present, or nothing if none is. */
export function record(fields: readonly (string | Code | false | undefined)[]): Code {
  const present = fields
    .filter((field) => !!field)
    .map((field) => (typeof field === "string" ? [field] : (field as Code)));
  return present.length > 0 ? ["{ ", ...join(present, ", "), " }"] : [];
}

/** The first of `wish`, `wish_` and so on that a text does not hold. */
export function freeName(wish: string, text: string): string {
  if (!text.includes(wish)) return wish;
  const pattern = new RegExp(`(?<![\\w$])${wish.replaceAll("$", "\\$")}(?![\\w$])`);
  return pattern.test(text) ? freeName(`${wish}_`, text) : wish;
}
