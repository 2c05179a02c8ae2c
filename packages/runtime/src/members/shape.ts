import type { Class } from "../converters/token.js";

/**
 * A declared type in full, with aliases, brands and mapped types resolved. A recursive type is a
 * cyclic graph.
 *
 * @example
 * ```ts
 * // photos: Photo[]
 * { kind: "array", item: { kind: "class", token: Photo, arguments: [] } }
 * ```
 */
export type Shape =
  | { readonly kind: "string" | "number" | "boolean" | "bigint" | "null" | "undefined" | "unknown" }
  | { readonly kind: "literal"; readonly value: string | number | boolean | bigint }
  /** Also `Date`, `Map`, `Set` and `Promise`. */
  | { readonly kind: "class"; readonly token: Class; readonly arguments: readonly Shape[] }
  | { readonly kind: "array"; readonly item: Shape }
  | {
      readonly kind: "tuple";
      readonly items: readonly Shape[];
      /** How many of the items must be there. */
      readonly required: number;
      readonly rest?: Shape;
    }
  | {
      readonly kind: "object";
      readonly properties: readonly {
        readonly name: string;
        readonly optional: boolean;
        readonly shape: Shape;
      }[];
      /** The type under every other key. */
      readonly rest?: Shape;
    }
  /** Also an enum. */
  | { readonly kind: "union"; readonly alternatives: readonly Shape[] }
  /** A function, a symbol, an open type parameter, or a type that is too large. */
  | { readonly kind: "opaque"; readonly text: string };
