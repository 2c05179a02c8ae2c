/** Makes a class that Swagger describes with a schema of ours. */
import type { Class } from "../converters/token.js";
import { keyUnder } from "../json/model/keys.js";
import type { Layout } from "../json/model/layout.js";
import { isJsonClass } from "../json/model/shapes.js";
import type { JsonOptions } from "../json/options.js";
import { dialectOf } from "../json/schema/dialects.js";
import { componentsOf, type Component } from "../json/schema/json-schema.js";
import type { JsonSchema } from "../json/standard-schema.js";
import { apiPropertyOf, completed, uploadsOf, wordsIn } from "./api-properties.js";
import { keys, silencePlugin, store, type Metadata } from "./swagger-metadata.js";

/** Describes a `@Json` class, and gives a class for each schema that it refers to. */
export function describeModel(root: Class, options: JsonOptions): Class[] {
  const [first, ...others] = componentsOf(root, options, nameOf);
  for (let at: unknown = root; isJsonClass(at); at = Object.getPrototypeOf(at)) silencePlugin(at);
  write(root, first!, options);
  return others.map((each) => write(class {}, each, options));
}

const schemaOptionsOf = ({ owner }: Layout) =>
  owner && store.getOwnMetadata<Metadata[]>(keys.schema, owner)?.at(-1);

/** `@ApiSchema({ name })` names a class, and not its uses with type arguments. */
const nameOf = (layout: Layout) =>
  (layout.name === layout.owner?.name && (schemaOptionsOf(layout)?.name as string)) || layout.name;

function write(model: Class, { name, schema, layout }: Component, options: JsonOptions): Class {
  const { prototype } = model;
  const { properties: declared = {}, required = [] } = schema as {
    properties?: Record<string, JsonSchema>;
    required?: string[];
  };
  const members = (layout?.properties ?? [])
    .filter((each) => Object.hasOwn(declared, keyUnder(options, each)))
    .filter((each) => !each.holder || !store.getMetadata(keys.hidden, each.holder, each.name));
  const uploads = uploadsOf(model).filter(([name]) => !members.some((it) => it.name === name));
  const properties = members.map((member) => {
    const key = keyUnder(options, member);
    const given = apiPropertyOf(member);
    const text = wordsIn(given);
    const described = annotated(completed(declared[key]!, given), text);
    // Swagger makes a query's parameters of these, and a body's list of required keys.
    const parameter = { name: key, required: required.includes(key), schema: described };
    store.defineMetadata(
      keys.property,
      { ...text, ...parameter, type: String },
      prototype,
      member.name,
    );
    return [key, described] as const;
  });
  const names = [...members.map((each) => each.name), ...uploads.map(([name]) => name)];
  store.defineMetadata(
    keys.names,
    names.map((name) => `:${name}`),
    prototype,
  );

  // The options of `@ApiSchema` replace whatever Swagger has worked out.
  const description = (layout && schemaOptionsOf(layout)?.description) ?? schema.description;
  const whole = {
    ...{ type: undefined, ...schema, required: undefined, description, name },
    properties: layout && Object.fromEntries([...properties, ...uploads]),
  };
  store.defineMetadata(keys.schema, [whole], model);
  return model;
}

/** OpenAPI 3.0 ignores what stands beside a `$ref`. */
const annotated = (schema: JsonSchema, text: Metadata) =>
  dialectOf("openapi-3.0").annotated(schema, text);
