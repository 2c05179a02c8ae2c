import type ts from "typescript";
import { json } from "../../model/rules.js";
import { recognise } from "../annotations/decorators.js";
import { ancestorsOf, baseOf } from "../program/bases.js";
import { perReader } from "../program/reader.js";
import * as syntax from "../program/syntax.js";
import { isJsonMarker } from "./definition.js";
import { marksOf } from "./on-class.js";

/** Whether a class has `@Field` members, and certainly no `@Json`. */
export const lacksJson = perReader((reader, symbol: ts.Symbol): boolean => {
  const { ts, compiler } = reader;
  const node = compiler.declarationsOf(symbol).find((each) => syntax.isClass(ts, each));
  const chain = node ? [node, ...ancestorsOf(reader, node)] : [];
  const mayBeMarked = (each: syntax.ClassNode) =>
    marksOf(reader, each).marks.some(({ type }) => isJsonMarker(reader, type)) ||
    !baseOf(reader, each).isExact ||
    // Another decorator may apply the marker.
    syntax.decoratorsOf(ts, each).some((it) => recognise(reader, it).kind === "foreign");
  const isField = (decorator: ts.Decorator) => {
    const found = recognise(reader, decorator);
    return (
      found.kind === "annotation" && found.parts.some(({ name }) => name === json.fieldAnnotation)
    );
  };
  const hasField = (each: syntax.ClassNode) =>
    syntax.decoratables(each).some((it) => syntax.decoratorsOf(ts, it).some(isField));
  return !chain.some(mayBeMarked) && chain.some(hasField);
});
