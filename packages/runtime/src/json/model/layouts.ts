/** Gives the layout of any shape that is an object in JSON. */
import type { Class } from "../../converters/token.js";
import { Code, fail } from "../../errors.js";
import type { Shape } from "../../members/shape.js";
import { notJson } from "../../rules/json.js";
import { classLayout } from "./class-layout.js";
import { filler, isOpen } from "./generics.js";
import { propertyOf, retyped, type Layout } from "./layout.js";
import { isJson, type ShapeOf } from "./shapes.js";

const byShape = new WeakMap<Shape, Layout>();

/** Undefined for anything but an interface, a record and a `@Json` class. */
export function layoutOf(shape: Shape): Layout | undefined {
  if (shape.kind !== "object" && !(shape.kind === "class" && isJson(shape.token))) return undefined;
  let layout = byShape.get(shape);
  if (!layout) byShape.set(shape, (layout = read(shape)));
  return layout;
}

function read(shape: ShapeOf<"object" | "class">): Layout {
  if (shape.kind === "object") {
    const { name, rest, keys } = shape;
    const properties = shape.properties.map(propertyOf);
    return { name, rest, keys, properties, checks: [], parameters: () => [] };
  }
  const layout = filledIn(shape.token, shape.arguments);
  return shape.also ? intersected(layout, layoutOf(shape.also)!) : layout;
}

/** Each use of a generic class, by its type arguments. */
const uses = new WeakMap<Class, { given: readonly Shape[]; layout: Layout }[]>();

/** Only a class that uses itself with ever longer arguments has this many. */
const mostUses = 2000;

function filledIn(owner: Class, given: readonly Shape[]): Layout {
  const generic = classLayout(owner);
  if (given.length === 0 || !generic.properties.some(({ shape }) => isOpen(shape))) return generic;
  const known = uses.get(owner) ?? [];
  const isSame = (a: Shape, b: Shape | undefined) =>
    a === b ||
    (a.kind === "class" && b?.kind === "class" && isBare(a) && isBare(b) && a.token === b.token);
  const earlier = known.find((use) => use.given.every((each, at) => isSame(each, given[at])));
  if (earlier) return earlier.layout;
  if (known.length > mostUses)
    fail(
      Code.NotJson,
      notJson(owner.name, "nests its own type without end", "Fix its type arguments"),
    );

  const fill = filler(given);
  const properties = generic.properties.map((each) => retyped(each, fill(each.shape)));
  const name = owner.name + given.map((each) => wordFor(each, 0)).join("");
  const layout = { ...generic, name, properties };
  known.push({ given, layout });
  uses.set(owner, known);
  return layout;
}

const isBare = (shape: ShapeOf<"class">) => shape.arguments.length === 0 && !shape.also;

/** Two uses must not share a name, since a document's schemas are merged by name. */
function wordFor(shape: Shape, depth: number): string {
  const inner = (part: Shape) => (depth < 3 ? wordFor(part, depth + 1) : "");
  if ("name" in shape && shape.name) return capitalised(shape.name);
  switch (shape.kind) {
    case "array":
      return `${inner(shape.item)}List`;
    case "class":
      return [shape.token.name, ...shape.arguments.map(inner)].join("");
    case "union":
      return shape.alternatives.map(inner).join("Or");
    case "literal":
      return capitalised(String(shape.value));
    case "object": {
      const words = shape.properties.map((each) => capitalised(each.name) + inner(each.shape));
      return words.join("") + (shape.rest ? `${inner(shape.rest)}Record` : "");
    }
    default:
      return capitalised(shape.kind);
  }
}

export const capitalised = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);

/** A property of the object that the class has too has the type of both already. */
function intersected(layout: Layout, also: Layout): Layout {
  const narrowed = layout.properties.map((own) => {
    const both = also.properties.find(({ name }) => name === own.name);
    if (!both) return own;
    const isRequired = own.isOptional ? both.isRequired : own.isRequired;
    return { ...own, shape: both.shape, isOptional: both.isOptional, isRequired };
  });
  const added = also.properties.filter((each) => !narrowed.some(({ name }) => name === each.name));
  return {
    ...layout,
    isIntersected: true,
    properties: [...narrowed, ...added.map((each) => ({ ...each, isRenamed: true }))],
  };
}
