import type { Class } from "../converters/token.js";

/**
 * A declared type in full. It admits exactly the values that its type admits, brands aside, or it is
 * `opaque`. Aliases and mapped types are resolved, and a recursive type is a cyclic graph.
 *
 * @example
 * ```ts
 * // photos: Photo[]
 * { kind: "array", item: { kind: "class", token: Photo, arguments: [] } }
 * ```
 */
export type Shape =
  | {
      readonly kind: "string" | "number" | "boolean" | "bigint" | "null" | "undefined" | "unknown";
      /** What a string must match, for a template literal type, `Uppercase` and the like. */
      readonly pattern?: RegExp;
    }
  | { readonly kind: "literal"; readonly value: string | number | boolean | bigint }
  /** Also `Date`, `Map`, `Set` and `Promise`. */
  | {
      readonly kind: "class";
      readonly token: Class;
      readonly arguments: readonly Shape[];
      /** The object that the class is intersected with, as in `User & { token: string }`. */
      readonly also?: Shape;
    }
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
      /** That of the interface or alias. */
      readonly name?: string;
      readonly properties: readonly {
        readonly name: string;
        readonly optional: boolean;
        readonly shape: Shape;
        /** Its doc comment, under the tsconfig option `docs`. */
        readonly doc?: string;
      }[];
      /** The type under every other key or, with `keys`, under every other key that fits those. */
      readonly rest?: Shape;
      readonly keys?: Shape;
    }
  /** Also an enum. */
  | {
      readonly kind: "union";
      readonly alternatives: readonly Shape[];
      /** That of the enum or alias, `null` and `undefined` aside. */
      readonly name?: string;
    }
  /** A type that no other kind describes exactly: a function, an iterable, an open type parameter. */
  | {
      readonly kind: "opaque";
      readonly text: string;
      /** Its index among the class's type parameters, and so among the `arguments` of a use. */
      readonly parameter?: number;
    };
