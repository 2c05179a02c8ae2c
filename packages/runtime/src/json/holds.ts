import { type Shape } from "../index.js";
import { get, isJson } from "./kinds.js";

/** Whether a value is of a type, as far as its first `levels` show. */
export function holds(shape: Shape, value: unknown, levels: number): boolean {
  const again = (part: Shape | undefined, inner: unknown) =>
    !!part && (levels === 0 || holds(part, inner, levels - 1));
  switch (shape.kind) {
    case "unknown":
      return true;
    case "null":
      return value === null;
    case "literal":
      return value === shape.value;
    case "union":
      return shape.alternatives.some((each) => holds(each, value, levels));
    case "array":
      return Array.isArray(value) && value.every((item) => again(shape.item, item));
    case "tuple":
      return (
        Array.isArray(value) &&
        value.length >= shape.required &&
        value.every((item, at) => again(shape.items[at] ?? shape.rest, item))
      );
    case "class": {
      const isInstance = Object.prototype.isPrototypeOf.call(
        shape.token.prototype,
        value as object,
      );
      const inner = value instanceof Map || value instanceof Set ? [...value.values()] : [];
      return isInstance && inner.every((item) => again(shape.arguments.at(-1), item));
    }
    case "object": {
      if (
        typeof value !== "object" ||
        !value ||
        Symbol.iterator in value ||
        value instanceof Date ||
        isJson(value)
      )
        return false;
      const others = shape.rest
        ? Object.keys(value).filter((key) => !shape.properties.some(({ name }) => name === key))
        : [];
      return (
        shape.properties.every(({ name, shape: part, optional }) =>
          get(value, name) === undefined
            ? optional || holds(part, undefined, 0)
            : again(part, get(value, name)),
        ) && others.every((key) => again(shape.rest, get(value, key)))
      );
    }
    default:
      return typeof value === shape.kind;
  }
}
