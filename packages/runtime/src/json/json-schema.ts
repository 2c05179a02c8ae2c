/** Writes a class's JSON Schema: of what `decode` accepts, or of what `encode` gives. */
import { WrapsmithError, type Class, type Shape } from "../index.js";
import { countsUnder, fieldsOf, keyUnder, type ClassField, type Property } from "./fields.js";
import {
  alternativesOf,
  bigintPattern,
  datePattern,
  isModel,
  literalsOf,
  numberPattern,
  propertiesOf,
  sourcesOf,
} from "./kinds.js";
import type { JsonOptions } from "./options.js";
import type { JsonSchema, JsonSchemas } from "./standard-schema.js";

const dialects: Readonly<Record<string, string | undefined>> = {
  "draft-2020-12": "https://json-schema.org/draft/2020-12/schema",
  "draft-07": "http://json-schema.org/draft-07/schema#",
};

export function jsonSchemaOf(
  root: Class,
  options: JsonOptions,
  side: keyof JsonSchemas,
  target: string,
): JsonSchema {
  if (!Object.hasOwn(dialects, target)) {
    const known = Object.keys(dialects).join('" or "');
    throw new WrapsmithError(
      "WS87017",
      `There is no JSON Schema for "${target}". Ask for "${known}".`,
    );
  }
  const isOld = target === "draft-07";
  const folder = isOld ? "definitions" : "$defs";
  const definitions = new Map<string, JsonSchema>();
  const references = new Map<Shape | Class, string>([[root, "#"]]);
  const inProgress = new Set<Shape>();

  function define(subject: Shape | Class, wish: string, write: () => JsonSchema): JsonSchema {
    if (!references.has(subject)) {
      let name = wish.replace(/\W/g, "_");
      while (definitions.has(name)) name += "_";
      references.set(subject, `#/${folder}/${name}`);
      definitions.set(name, {}).set(name, write());
    }
    return { $ref: references.get(subject) };
  }

  /** Only classes and recursive types get a definition. */
  function of(shape: Shape): JsonSchema {
    if (references.has(shape) || inProgress.has(shape))
      return define(shape, "Type", () => write(shape));
    inProgress.add(shape);
    const schema = write(shape);
    inProgress.delete(shape);
    return references.has(shape) ? { $ref: references.get(shape) } : schema;
  }

  function write(shape: Shape): JsonSchema {
    const values = shape.kind === "undefined" ? [] : literalsOf(shape);
    if (values)
      return values.length > 1
        ? { enum: values }
        : values.length
          ? { const: values[0] }
          : { not: {} };
    switch (shape.kind) {
      case "bigint":
        return { type: "string", pattern: bigintPattern.source };
      case "array":
        return { type: "array", items: of(shape.item) };
      case "tuple": {
        const [items, rest] = [shape.items.map(of), shape.rest ? of(shape.rest) : false];
        const parts = !items.length
          ? { items: rest }
          : isOld
            ? { items, additionalItems: rest }
            : { prefixItems: items, items: rest };
        return { type: "array", ...parts, minItems: shape.required };
      }
      case "object":
        return object(propertiesOf(shape)!, shape.rest);
      case "union":
        return anyOf(alternativesOf(shape).map(of));
      case "class":
        return instance(shape.token, shape.arguments);
      case "unknown":
        return {};
      default:
        return { type: shape.kind };
    }
  }

  function instance(token: Class, [first, second]: readonly Shape[]): JsonSchema {
    if (token === Set) return { type: "array", items: of(first!) };
    if (token === Map)
      return {
        type: "object",
        propertyNames: anyOf(alternativesOf(first!).map(keyOf)),
        additionalProperties: of(second!),
      };
    if (token === Date) {
      return {
        type: "string",
        pattern: datePattern.source,
        anyOf: [{ format: "date-time" }, { format: "date" }],
      };
    }
    if (isModel(token)) return define(token, token.name, () => object(fieldsOf(token)));
    const sources = sourcesOf(options, token);
    return anyOf(
      (sources.length ? sources : [String, Number]).map(({ name }) => ({
        type: name.toLowerCase(),
      })),
    );
  }

  function object(all: readonly (Property | ClassField)[], rest?: Shape): JsonSchema {
    const isLeftOut = (each: Property) =>
      !countsUnder(options, each) ||
      (side === "output" && (each as ClassField).isEncoded === false);
    const isIgnored = (each: Property) =>
      side === "input" && (each as ClassField).isDecoded === false;
    const present = all.filter((each) => !isLeftOut(each));
    const required = present
      .filter((each) => each.isRequired && !isIgnored(each))
      .map((each) => keyUnder(options, each));
    const others = rest ? of(rest) : options.unknownKeys === "error" ? false : undefined;
    return {
      type: "object",
      properties: Object.fromEntries(
        present.map((each) => [
          keyUnder(options, each),
          isIgnored(each) ? { readOnly: true } : checked(each),
        ]),
      ),
      ...(required.length > 0 && { required }),
      ...(others !== undefined && { additionalProperties: others }),
    };
  }

  /** A check that has a JSON Schema of its own adds it, where it sees the value as JSON has it. */
  function checked({ shape, checks = [] }: Property & Partial<ClassField>): JsonSchema {
    const all = alternativesOf(shape);
    const added = checks.flatMap(([check]) => {
      try {
        const { jsonSchema } =
          (check as { "~standard"?: { jsonSchema?: JsonSchemas } })["~standard"] ?? {};
        const { $schema: _, ...schema } = jsonSchema?.input({ target }) ?? {};
        // Its references would start from our root.
        return Object.keys(schema).length > 0 && !JSON.stringify(schema).includes('"$ref"')
          ? [schema]
          : [];
      } catch {
        return []; // It checks something that JSON Schema cannot say.
      }
    });
    if (added.length === 0 || all.some(({ kind }) => kind === "class" || kind === "bigint"))
      return of(shape);
    const isNullable = all.some(({ kind }) => kind === "null");
    return {
      allOf: [
        of(shape),
        ...added.map((each) => (isNullable ? anyOf([{ type: "null" }, each]) : each)),
      ],
    };
  }

  const schema = object(fieldsOf(root));
  return {
    $schema: dialects[target],
    ...schema,
    ...(definitions.size > 0 && { [folder]: Object.fromEntries(definitions) }),
  };
}

function anyOf(all: readonly JsonSchema[]): JsonSchema {
  return all.length === 1 ? all[0]! : { anyOf: all };
}

function keyOf(shape: Shape): JsonSchema {
  if (shape.kind === "literal") return { const: String(shape.value) };
  return shape.kind === "number" ? { pattern: numberPattern.source } : {};
}
