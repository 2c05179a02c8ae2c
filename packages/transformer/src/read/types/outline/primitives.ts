/** Outlines strings, numbers, booleans and bigints, with their literals, patterns and brands. */
import type { Type } from "../../../model/types.js";
import type { Reader } from "../../program/reader.js";
import type { Outline } from "./parts.js";
import { patternOf } from "./patterns.js";

/** Undefined for a type that says more than a shape can. */
export function primitiveOf(reader: Reader, type: Type): Outline | undefined {
  const { types } = reader;
  const all = types.intersected(type);
  const primitives = all.filter((each) => types.category(each) !== "other");
  const [first] = primitives;
  if (!first || !all.every((each) => primitives.includes(each) || isBrand(reader, each, first)))
    return undefined;

  for (const each of primitives) {
    const value = types.literal(each);
    if (value !== undefined) return { kind: "literal", value };
    if (types.has(each, "BigIntLiteral"))
      return { kind: "bigint literal", digits: types.text(each).slice(0, -1) };
  }
  const kind = types.category(first);
  if (kind === "number" || kind === "bigint" || kind === "boolean") return { kind };
  if (kind !== "string") return undefined;

  const narrowing = primitives.filter((each) => !types.has(each, "String"));
  const patterns = narrowing.flatMap((each) => patternOf(reader, each) ?? []).sort();
  if (patterns.length < narrowing.length) return undefined;
  const last = patterns.pop();
  const others = patterns.map((each) => `(?=${each}$)`).join("");
  return { kind, pattern: last === undefined ? undefined : `^${others}${last}$` };
}

/** No primitive has a property of its own, so one that it lacks can only be there for the checker. */
function isBrand({ types }: Reader, part: Type, primitive: Type): boolean {
  return (
    types.has(part, "Object") &&
    !types.isCallable(part) &&
    !types.token(part) &&
    types.indexes(part).length === 0 &&
    types.properties(part).every(({ name }) => !types.property(primitive, name))
  );
}
