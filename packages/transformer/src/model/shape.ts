import type { Message } from "./problems.js";
import type { Reference } from "./source.js";

/** A type in full, as the runtime's `Shape` will have it. A recursive type is a cyclic graph. */
export type Shape =
  | { readonly kind: "string" | "number" | "boolean" | "bigint" | "null" | "undefined" | "unknown" }
  | { readonly kind: "literal"; readonly value: string | number | boolean }
  | { readonly kind: "bigint literal"; readonly digits: string }
  | { readonly kind: "class"; readonly reference: Reference; readonly parts: readonly Shape[] }
  | { readonly kind: "array" | "union"; readonly parts: readonly Shape[] }
  /** With `hasRest`, the last part is the type of all further items or keys. */
  | {
      readonly kind: "tuple";
      readonly parts: readonly Shape[];
      readonly required: number;
      readonly hasRest: boolean;
    }
  | {
      readonly kind: "object";
      readonly parts: readonly Shape[];
      readonly keys: readonly { readonly name: string; readonly optional: boolean }[];
      readonly hasRest: boolean;
    }
  /** `problem` is given the member that has the type, and says why that cannot be described. */
  | {
      readonly kind: "opaque";
      readonly text: string;
      readonly problem?: (where: string) => Message;
    };

/** The shape and all that it leads to, each once. */
export function shapesIn(root: Shape): Set<Shape> {
  const found = new Set([root]);
  for (const shape of found)
    for (const part of "parts" in shape ? shape.parts : []) found.add(part);
  return found;
}
