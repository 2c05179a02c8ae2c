/** Takes JSON Schemas from the user's own Standard Schemas, where those describe the JSON itself. */
import type { Shape } from "../../members/shape.js";
import { partsOf } from "../model/shapes.js";
import type { JsonSchema, JsonSchemas } from "../standard-schema.js";

/** Undefined for a function, and for a schema that JSON Schema cannot say. */
export function borrowedFrom(validator: unknown, target: string): JsonSchema | undefined {
  try {
    const { jsonSchema } =
      (validator as { "~standard"?: { jsonSchema?: JsonSchemas } })["~standard"] ?? {};
    const { $schema: _, ...schema } = jsonSchema?.input({ target }) ?? {};
    // Its references would start from our root.
    const isUsable = Object.keys(schema).length > 0 && !JSON.stringify(schema).includes('"$ref"');
    return isUsable ? schema : undefined;
  } catch {
    return undefined;
  }
}

/** Whether a check sees a value as the JSON has it. It sees a class's names, and no dropped keys. */
export function isSeenAsWritten(root: Shape, borrowed: JsonSchema): boolean {
  const reached = new Set([root]);
  for (const shape of reached) {
    const isBig =
      shape.kind === "bigint" || (shape.kind === "literal" && typeof shape.value === "bigint");
    if (shape.kind === "class" || isBig) return false;
    const mayDrop = shape.kind === "object" && (!shape.rest || shape.keys);
    if (
      mayDrop &&
      /"(additionalProperties|m..Properties|propertyNames)"/.test(JSON.stringify(borrowed))
    )
      return false;
    for (const part of partsOf(shape)) reached.add(part);
  }
  return true;
}
