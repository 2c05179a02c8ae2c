/** Fills a generic class's type parameters in, where it is used: `T[]` becomes `User[]` in `Page<User>`. */
import type { Shape } from "../../members/shape.js";
import { partsOf } from "./shapes.js";

export function isOpen(root: Shape): boolean {
  const reached = new Set([root]);
  for (const shape of reached) {
    if (shape.kind === "opaque" && shape.parameter !== undefined) return true;
    for (const part of partsOf(shape)) reached.add(part);
  }
  return false;
}

/** What has no parameter in it stays the same object, by which a recursive use is recognised. */
export function filler(given: readonly Shape[]): (shape: Shape) => Shape {
  const copies = new Map<Shape, Shape>();
  const ifAny = (shape: Shape | undefined) => shape && fill(shape);

  function fill(shape: Shape): Shape {
    if (shape.kind === "opaque") return given[shape.parameter ?? -1] ?? shape;
    if (!copies.has(shape) && isOpen(shape)) {
      const copy = { ...shape };
      copies.set(shape, copy);
      Object.assign(copy, filledParts(shape));
    }
    return copies.get(shape) ?? shape;
  }

  function filledParts(shape: Shape): object {
    switch (shape.kind) {
      case "class":
        return { arguments: shape.arguments.map(fill), also: ifAny(shape.also) };
      case "array":
        return { item: fill(shape.item) };
      case "tuple":
        return { items: shape.items.map(fill), rest: ifAny(shape.rest) };
      case "object": {
        const properties = shape.properties.map((each) => ({ ...each, shape: fill(each.shape) }));
        return { properties, rest: ifAny(shape.rest) };
      }
      default:
        return { alternatives: partsOf(shape).map(fill) };
    }
  }
  return fill;
}
