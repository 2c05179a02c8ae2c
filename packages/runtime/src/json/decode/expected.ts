/** Says in words what JSON a shape takes. */
import type { Shape } from "../../members/shape.js";
import { readersOf } from "../model/conversions.js";
import { alternativesOf, isJson, written } from "../model/shapes.js";
import type { JsonOptions } from "../options.js";
import { withArticle } from "./issues.js";

export function listed(names: readonly string[]): string {
  const all = [...new Set(names)];
  return all.length > 8
    ? `${all.slice(0, 8).join(", ")} or another`
    : all.join(" or ") || "nothing";
}

export function expectedOf(shape: Shape, options: JsonOptions): string {
  const all = alternativesOf(shape);
  const isChoice = all.filter(({ kind }) => kind === "class" || kind === "object").length > 1;
  return listed(all.flatMap((each) => namesOf(each, options, isChoice)));
}

/** With `isChoice`, an object goes by its type's name, which tells it from the others. */
function namesOf(shape: Shape, options: JsonOptions, isChoice: boolean): string[] {
  switch (shape.kind) {
    case "string":
      return [shape.pattern ? `a string that matches ${abridged(shape.pattern)}` : "a string"];
    case "literal":
      return [JSON.stringify(written(shape.value))];
    case "bigint":
      return ["a string of digits"];
    case "null":
      return ["null"];
    case "unknown":
      return ["a value"];
    case "tuple":
      return ["an array"];
    case "object":
      return [withArticle((isChoice && shape.name) || "object")];
    case "class": {
      const { token } = shape;
      if (token === Set || token === Map) return [token === Set ? "an array" : "an object"];
      if (isJson(token)) return [withArticle(isChoice ? token.name : "object")];
      const readers = readersOf(options, token).map(({ type }) => withArticle(type));
      if (token === Date)
        return readers.includes("a string")
          ? readers
          : ["an RFC 3339 date or date-time", ...readers];
      return readers.length > 0 ? readers : [`an instance of ${token.name}`];
    }
    default:
      return [withArticle(shape.kind)];
  }
}

/** The pattern of `${number}` alone is some hundred characters long. */
const abridged = ({ source }: RegExp) =>
  source.length > 80 ? "the pattern of its type" : source.replaceAll("[\\s\\S]", ".");
