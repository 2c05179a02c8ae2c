/** What an object is in JSON, whether a class declares it or an interface does. */
import type { Class } from "../../converters/token.js";
import type { Shape } from "../../members/shape.js";
import type { CheckArguments, FieldOptions } from "../annotations.js";
import { get, put } from "./records.js";
import { admits, type ShapeOf } from "./shapes.js";

/** A member of a class, or a property of an interface. */
export interface Property extends Pick<FieldOptions, "groups" | "decode" | "encode"> {
  readonly name: string;
  /** Its key, unless the `keys` option gives another, as it does where `isRenamed` is true. */
  readonly key: string;
  readonly isRenamed: boolean;
  /** `Order.id`, for messages. Undefined in an interface, which goes by the member that holds it. */
  readonly place?: string;
  /** The prototype of its class, or of the one that `partial`, `pick` or `omit` has copied it from. */
  readonly holder?: object;
  readonly shape: Shape;
  /** Its type takes `undefined`. One with a default is not optional, and not required either. */
  readonly isOptional: boolean;
  readonly isRequired: boolean;
  readonly checks: readonly CheckArguments[];
  readonly doc?: string | undefined;
  readonly default?: { readonly value: unknown } | undefined;
  readonly read: (holder: object) => unknown;
  readonly write: (holder: object, value: unknown) => unknown;
  /** For a field that is declared below an inherited constructor, and so may undo its work. */
  readonly writeAgain?: Property["write"] | undefined;
}

export interface Layout {
  readonly name: string | undefined;
  readonly doc?: string | undefined;
  readonly properties: readonly Property[];
  /** The type under the other keys that fit `keys`. */
  readonly rest?: Shape | undefined;
  readonly keys?: Shape | undefined;
  /** Those of the object as a whole. */
  readonly checks: readonly CheckArguments[];
  /** Undefined for an interface. */
  readonly owner?: Class;
  /** It has more than its class declares, as in `User & { token: string }`. */
  readonly isIntersected?: boolean;
  /** It extends `partial`, `pick` or `omit`, so a member that is absent gets no key. */
  readonly isSparse?: boolean;
  /** The member that feeds each parameter of the constructor, or "". It throws if one cannot be fed. */
  readonly parameters: () => readonly string[];
}

/** Reaches a property of an interface, or a member that `partial`, `pick` or `omit` has copied. */
export const plainAccess = (name: string): Pick<Property, "read" | "write"> => ({
  read: (holder) => get(holder, name),
  write: (holder, value) => put(holder, name, value),
});

export function propertyOf(given: ShapeOf<"object">["properties"][number]): Property {
  const { name, shape, doc } = given;
  const isOptional = given.optional || admits(shape, "undefined");
  const presence = { isOptional, isRequired: !isOptional };
  return {
    name,
    key: name,
    isRenamed: false,
    shape,
    doc,
    checks: [],
    ...presence,
    ...plainAccess(name),
  };
}

/** The same property with another type, which may make it optional. */
export function retyped(property: Property, shape: Shape): Property {
  const isOptional = property.isOptional || admits(shape, "undefined");
  return { ...property, shape, isOptional, isRequired: property.isRequired && !isOptional };
}
