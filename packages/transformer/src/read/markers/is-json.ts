import { ancestorsOf } from "../program/bases.js";
import type { Reader } from "../program/reader.js";
import type { ClassNode } from "../program/syntax.js";
import { isJsonMarker } from "./definition.js";
import { marksOf } from "./on-class.js";

/** Whether the class or a base of it has `@Json`. */
export function isJson(reader: Reader, node: ClassNode): boolean {
  return [node, ...ancestorsOf(reader, node)].some((each) =>
    marksOf(reader, each).marks.some(({ type }) => isJsonMarker(reader, type)),
  );
}
