/**
 * Throws for any type that a root leads to and that cannot be JSON. The build reports most of these.
 * The rest come on the first use, and not with the first input that happens to reach them.
 */
import { chainOf, groupsOf } from "../../compiled/chain.js";
import type { Class } from "../../converters/token.js";
import { Code, fail } from "../../errors.js";
import type { Shape } from "../../members/shape.js";
import * as rules from "../../rules/json.js";
import { layoutOf } from "./layouts.js";
import { alternativesOf, isJson, partsOf, type ShapeOf } from "./shapes.js";

/** What `decode` and `schemaOf` take: a class, a list of one, or any shape. */
export type Root = Class | readonly [Class] | Shape;

const lists = new WeakMap<Class, Shape>();
const classes = new WeakMap<Class, Shape>();

export function shapeOf(root: Root): Shape {
  if (typeof root === "object" && root && "kind" in root) return root;
  const isList = Array.isArray(root) && root.length === 1;
  const token = (isList ? (root as unknown[])[0] : root) as Class | undefined;
  if (!token || !isJson(token)) {
    const name = token?.name;
    const mend = name
      ? "Put @Json on it."
      : "Pass a class, [a class] or a shape. Is there a circular import?";
    fail(Code.NotJson, `${name || "The argument"} is not a @Json class. ${mend}`);
  }
  if (!classes.has(token)) {
    const item: Shape = { kind: "class", token, arguments: [] };
    classes.set(token, item);
    lists.set(token, { kind: "array", item });
  }
  return (isList ? lists : classes).get(token)!;
}

/** A member whose class is neither `@Json` nor one that JSON has a form for. */
export interface Unconverted {
  readonly place: string;
  readonly token: Class;
}

/** The layouts and shapes that have passed, with nothing unconverted below them. */
const passed = { decode: new WeakSet<object>(), encode: new WeakSet<object>() };

/** Returns the classes that need the `convert` option. */
export function verify(root: Shape, side: "decode" | "encode"): Unconverted[] {
  const unconverted: Unconverted[] = [];
  const seen = new Set<object>();
  const pending: [Shape, string][] = [[root, "The value"]];
  for (const [shape, place] of pending) {
    const layout = layoutOf(shape);
    const subject = layout ?? shape;
    if (seen.has(subject) || passed[side].has(subject)) continue;
    seen.add(subject);
    if (layout) {
      if (side === "decode") layout.parameters();
      for (const each of layout.properties) {
        const isOurs = side === "decode" ? each.decode !== false : each.encode === undefined;
        if (isOurs) pending.push([each.shape, each.place ?? place]);
      }
      if (layout.rest) pending.push([layout.rest, place]);
    } else if (shape.kind === "opaque") {
      // An object is encoded by its own class, whatever the type parameter stands for.
      if (side === "decode" || shape.parameter === undefined) refuseOpaque(shape, place);
    } else if (shape.kind === "class" && !hasForm(shape, place)) {
      unconverted.push({ place, token: shape.token });
    } else {
      for (const part of partsOf(shape)) pending.push([part, place]);
    }
  }
  if (unconverted.length === 0) for (const each of seen) passed[side].add(each);
  return unconverted;
}

function refuseOpaque({ text, parameter }: ShapeOf<"opaque">, place: string): never {
  if (parameter === undefined) fail(Code.NotJson, rules.opaqueField(place, text));
  const mend =
    "Decode a subclass that fixes it, or a member that is declared with its type argument";
  return fail(Code.NotJson, rules.notJson(place, `holds the type parameter '${text}'`, mend));
}

function hasForm({ token, arguments: [key], also }: ShapeOf<"class">, place: string): boolean {
  if (also) fail(Code.NotJson, rules.badIntersection(place, token.name));
  if (
    token === Map &&
    !alternativesOf(key!).every(({ kind }) => /string|number|literal/.test(kind))
  )
    fail(Code.NotJson, rules.badMapKeys(place));
  return token === Date || token === Map || token === Set;
}

/** For a class that the `convert` option does not cover. */
export function refuseUnconverted({ place, token }: Unconverted): never {
  const mend = `Mark ${token.name} @Json, or give the "convert" option a converter for it`;
  return fail(Code.NotJson, rules.notJson(place, `holds a ${token.name}`, mend));
}

/** Whether a class has `@Field` members, so that its `@Json` has been forgotten. */
export function hasFields({ prototype }: Class): boolean {
  const members = groupsOf(chainOf(prototype), prototype).flat();
  return members.some(({ tags }) => tags.some(({ name }) => name === rules.fieldAnnotation));
}
