/** What differs between the targets of a JSON Schema. */
import { Code, fail } from "../../errors.js";
import type { JsonSchema } from "../standard-schema.js";

export interface Dialect {
  readonly head: JsonSchema;
  /** Where the definitions go. */
  readonly folder: string;
  /** Whether the definitions of many schemas end up in one document, where names must differ and `#` is no root. */
  readonly isMerged: boolean;
  /** Whether it has `patternProperties` and `propertyNames`. */
  readonly describesKeys: boolean;
  constant(value: unknown): JsonSchema;
  orNull(schemas: readonly JsonSchema[]): JsonSchema;
  tuple(items: readonly JsonSchema[], rest: JsonSchema | undefined): JsonSchema;
  /** Adds keywords to a schema that may be a `$ref`. */
  annotated(schema: JsonSchema, keywords: JsonSchema): JsonSchema;
}

export function anyOf(all: readonly JsonSchema[]): JsonSchema {
  return all.length === 1 ? all[0]! : all.length === 0 ? { not: {} } : { anyOf: all };
}

const draft2020: Dialect = {
  head: { $schema: "https://json-schema.org/draft/2020-12/schema" },
  folder: "$defs",
  isMerged: false,
  describesKeys: true,
  constant: (value) => ({ const: value }),
  orNull: (schemas) => anyOf([...schemas, { type: "null" }]),
  tuple: (items, rest) => ({
    ...(items.length > 0 && { prefixItems: items }),
    items: rest ?? false,
  }),
  annotated: (schema, keywords) => ({ ...schema, ...keywords }),
};

const draft7: Dialect = {
  ...draft2020,
  head: { $schema: "http://json-schema.org/draft-07/schema#" },
  folder: "definitions",
  tuple: (items, rest) =>
    items.length > 0 ? { items, additionalItems: rest ?? false } : { items: rest ?? false },
  // Whatever stands beside a `$ref` is ignored.
  annotated: (schema, keywords) =>
    Object.keys(keywords).length === 0
      ? schema
      : { ...("$ref" in schema ? { allOf: [schema] } : schema), ...keywords },
};

const openApi: Dialect = {
  ...draft7,
  head: {},
  isMerged: true,
  describesKeys: false,
  constant: (value) => ({ enum: [value] }),
  // `nullable` counts only beside a `type`, and does not add `null` to an `enum`.
  orNull(schemas) {
    const typed = schemas.find((each) => "type" in each && !("anyOf" in each));
    if (!typed) return anyOf([...schemas, { type: "object", nullable: true, enum: [null] }]);
    const values = typed.enum ? { enum: [...(typed.enum as unknown[]), null] } : {};
    return anyOf(
      schemas.map((each) => (each === typed ? { ...each, ...values, nullable: true } : each)),
    );
  },
  // OpenAPI 3.0 has no tuples, so each item may have any of the types.
  tuple(items, rest) {
    const all = rest ? [...items, rest] : items;
    return { items: all.length > 0 ? anyOf(all) : {}, ...(!rest && { maxItems: items.length }) };
  },
};

const dialects = new Map([
  ["draft-2020-12", draft2020],
  ["draft-07", draft7],
  ["openapi-3.0", openApi],
]);

export function dialectOf(target: string): Dialect {
  const known = [...dialects.keys()].join('", "');
  return (
    dialects.get(target) ??
    fail(Code.BadArgument, `There is no JSON Schema for "${target}". Ask for one of "${known}".`)
  );
}
