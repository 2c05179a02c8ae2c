import { reachable } from "./graph.js";
import type { Message } from "./problems.js";
import type { Reference } from "./source.js";

/** What a form holds in place of the types inside it, and in place of a class. */
export interface Stage {
  readonly part: unknown;
  readonly class: unknown;
}

/** One level of a type, as the runtime's `Shape` will have it. */
export type Form<Of extends Stage> =
  | { readonly kind: "number" | "boolean" | "bigint" | "null" | "undefined" | "unknown" }
  /** `pattern` is the source of a regular expression with the `u` flag. */
  | { readonly kind: "string"; readonly pattern?: string | undefined }
  | { readonly kind: "literal"; readonly value: string | number | boolean }
  | { readonly kind: "bigint literal"; readonly digits: string }
  | {
      readonly kind: "class";
      readonly class: Of["class"];
      readonly arguments: readonly Of["part"][];
      readonly also?: Of["part"] | undefined;
    }
  | { readonly kind: "array"; readonly item: Of["part"] }
  | {
      readonly kind: "tuple";
      readonly items: readonly Of["part"][];
      readonly required: number;
      readonly rest?: Of["part"] | undefined;
    }
  | {
      readonly kind: "object";
      readonly name?: string | undefined;
      readonly properties: readonly {
        readonly name: string;
        readonly optional: boolean;
        readonly doc?: string | undefined;
        readonly shape: Of["part"];
      }[];
      readonly rest?: Of["part"] | undefined;
      readonly keys?: Of["part"] | undefined;
    }
  | {
      readonly kind: "union";
      readonly name?: string | undefined;
      readonly alternatives: readonly Of["part"][];
    }
  /** `problem` is given the member that has the type, and says why that cannot be described. */
  | {
      readonly kind: "opaque";
      readonly text: string;
      readonly parameter?: number | undefined;
      readonly problem?: (where: string) => Message;
    };

/** A class in a shape. */
export interface NamedClass {
  readonly name: string;
  readonly reference: Reference;
  /** It belongs to the compiler's own library, as `Date` does. */
  readonly isBuiltIn: boolean;
  /** It belongs to browsers, and is not there when the same code runs on a server. */
  readonly isOfBrowsers: boolean;
  /** It has `@Field` members, and is not `@Json`. */
  readonly lacksJson: boolean;
}

export interface Described extends Stage {
  readonly part: Shape;
  readonly class: NamedClass;
}

/** A type in full. A recursive type is a cyclic graph. */
export type Shape = Form<Described>;

/** The same form around other parts. Its class stays as it is. */
export function mapParts<Of extends Stage, Part>(
  form: Form<Of>,
  map: (part: Of["part"]) => Part,
): Form<{ part: Part; class: Of["class"] }> {
  const ifAny = (part: Of["part"] | undefined) => (part === undefined ? undefined : map(part));
  switch (form.kind) {
    case "class":
      return { ...form, arguments: form.arguments.map(map), also: ifAny(form.also) };
    case "array":
      return { ...form, item: map(form.item) };
    case "tuple":
      return { ...form, items: form.items.map(map), rest: ifAny(form.rest) };
    case "object": {
      const properties = form.properties.map((each) => ({ ...each, shape: map(each.shape) }));
      return { ...form, properties, rest: ifAny(form.rest), keys: ifAny(form.keys) };
    }
    case "union":
      return { ...form, alternatives: form.alternatives.map(map) };
    default:
      return form;
  }
}

export function partsOf<Of extends Stage>(form: Form<Of>): Of["part"][] {
  const parts: Of["part"][] = [];
  mapParts(form, (part) => parts.push(part));
  return parts;
}

/** The shape and all that it leads to, each once. */
export function shapesIn(root: Shape | undefined): Shape[] {
  return root ? [...reachable<Shape>([root], partsOf<Described>)] : [];
}
