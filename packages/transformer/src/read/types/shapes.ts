/** Describes a type in full, within limits. */
import type ts from "typescript";
import { memo } from "../../model/memo.js";
import { messages } from "../../model/problems.js";
import type { Shape } from "../../model/shape.js";
import type { Type } from "../../model/types.js";
import { perReader, type Reader } from "../program/reader.js";
import { statementOf } from "../program/syntax.js";
import { classReference } from "./class-reference.js";
import { opaqueOf, outlineOf } from "./outline.js";

const [mostTypes, deepest] = [500, 32];

/** The classes in one list of statements share their shapes, which are emitted beside them. */
export function shapeOf(reader: Reader, type: Type, owner: ts.Node): Shape {
  const statement = statementOf(owner);
  const known = shapesIn(reader, statement.parent);

  /** `leeway` lets the outermost levels of an endless type be described, and not all be opaque. */
  function describe(each: Type, leeway: number): Shape {
    const outline = outlineOf(reader, each);
    const limit = outline.kind === "too wide" ? outline.limit : excessOf(reader, each);
    if (limit && (leeway === 0 || outline.kind === "too wide")) {
      const { text } = opaqueOf(reader, each);
      return { kind: "opaque", text, problem: (where) => messages.tooLarge(where, text, limit) };
    }
    if (!("parts" in outline)) return outline as Shape;
    const earlier = known(limit ? leeway : 0).get(each);
    if (earlier) return earlier;

    const parts: Shape[] = [];
    let shape = { ...outline, parts } as Shape;
    if (outline.kind === "class") {
      const { token } = outline;
      const found = classReference(reader, token, {
        declaration: statement,
        scope: statement,
        policy: "required",
      });
      const { reference, unreachable = "", mend = "", isFatal = false } = found;
      const problem = (where: string) =>
        messages.undescribed(where, token.name, unreachable, mend, isFatal);
      if (!reference) return { kind: "opaque", text: token.name, problem };
      shape = { kind: "class", reference, parts };
    }
    known(limit ? leeway : 0).set(each, shape);
    const left = !limit || outline.kind === "object" ? 0 : leeway - 1;
    for (const part of outline.parts) parts.push(describe(part, left));
    return shape;
  }
  return describe(type, 3);
}

const shapesIn = perReader((_, _list: ts.Node) =>
  memo((_leeway: number) => new Map<Type, Shape>()),
);

const withinLimits = perReader((_, _once: void) => new Set<Type>());

/** The limit that a type, with all that it leads to, goes past. */
const excessOf = perReader((reader, root: Type): string | undefined => {
  if (withinLimits(reader, undefined).has(root)) return undefined;
  const depths = new Map([[root, 0]]);
  for (const [type, depth] of depths) {
    if (depth > deepest) return `nests over ${deepest} deep`;
    if (depths.size > mostTypes) return `is made of over ${mostTypes} types`;
    const outline = outlineOf(reader, type);
    for (const part of "parts" in outline ? outline.parts : []) {
      if (!depths.has(part) && "parts" in outlineOf(reader, part)) depths.set(part, depth + 1);
    }
  }
  for (const type of depths.keys()) withinLimits(reader, undefined).add(type);
  return undefined;
});
