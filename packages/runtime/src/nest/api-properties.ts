/** What is kept of the `@ApiProperty` decorators on a `@Json` class. */
import type { Class } from "../converters/token.js";
import type { Property } from "../json/model/layout.js";
import type { JsonSchema } from "../json/standard-schema.js";
import { keys, pluginMetadataOf, store, type Metadata } from "./swagger-metadata.js";

/** `documentJson` replaces Swagger's record of a member, so the first reading of it is kept. */
const written = new WeakMap<object, Map<string, Metadata>>();

/** With what the compiler plugin has taken from the member's type and doc comment. */
export function apiPropertyOf({ holder, name }: Property): Metadata {
  if (!holder) return {};
  const known = written.get(holder) ?? written.set(holder, new Map()).get(holder)!;
  if (!known.has(name)) {
    const ofPlugin = pluginMetadataOf(holder.constructor)[name];
    known.set(name, { ...ofPlugin, ...store.getMetadata<Metadata>(keys.property, holder, name) });
  }
  return known.get(name)!;
}

const only = (given: Metadata, names: readonly string[]) =>
  Object.fromEntries(Object.entries(given).filter(([key]) => names.includes(key)));

export const wordsIn = (given: Metadata) =>
  only(given, ["description", "example", "deprecated", "externalDocs", "title", "format"]);

const bounds = ["minLength", "maxLength", "pattern", "minimum", "maximum", "minItems", "maxItems"];

/** A check or a `decode` that is a function shows no bounds and no type, so the written ones stand. */
export function completed(schema: JsonSchema, given: Metadata): JsonSchema {
  if (schema.$ref || schema.allOf) return schema;
  const isTyped = ["type", "anyOf", "enum"].some((key) => key in schema);
  return { ...(!isTyped && scalarIn(given)), ...only(given, bounds), ...schema };
}

function scalarIn({ type, isArray }: Metadata): JsonSchema | undefined {
  // Swagger knows `type: () => String` by the function's name.
  const value =
    typeof type === "function" && type.name === "type" ? (type as () => unknown)() : type;
  const name = String(typeof value === "function" ? value.name : value).toLowerCase();
  if (!/^(string|number|integer|boolean)$/.test(name)) return undefined;
  return isArray ? { type: "array", items: { type: name } } : { type: name };
}

/** A file is no `@Field`, since it reaches the handler by another way, but it is part of the form. */
export function uploadsOf({ prototype }: Class): (readonly [name: string, JsonSchema])[] {
  const names = (store.getMetadata<string[]>(keys.names, prototype) ?? []).map((it) => it.slice(1));
  return names.flatMap((name) => {
    const given = store.getMetadata<Metadata>(keys.property, prototype, name) ?? {};
    const { format } = (given.items ?? given) as Metadata;
    if (format !== "binary") return [];
    const file = { type: "string", format };
    const schema = given.items || given.isArray ? { type: "array", items: file } : file;
    return [[name, { ...only(given, ["description"]), ...schema }] as const];
  });
}
