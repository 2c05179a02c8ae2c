/** Decodes what is not a container in JSON. Under `coerce`, each also reads its spelling as a string. */
import type { Class } from "../../converters/token.js";
import type { Shape } from "../../members/shape.js";
import { readersOf } from "../model/conversions.js";
import { timeOf } from "../model/dates.js";
import { isInstanceOf, tagOf } from "../model/records.js";
import {
  bigintPattern,
  datePattern,
  numberPattern,
  written,
  type ShapeOf,
} from "../model/shapes.js";
import { expectedOf } from "./expected.js";
import { withArticle } from "./issues.js";
import type { Decode, Run } from "./run.js";

/** The number that a text spells in full, so that "" is not 0, and no integer is rounded. */
export function numberIn(text: unknown): number | undefined {
  if (typeof text !== "string" || !numberPattern.test(text)) return undefined;
  const number = Number(text);
  if (!Number.isFinite(number)) return undefined;
  const whole = text.length > 15 && /^(-?\d+)(\.0*)?$/.exec(text)?.[1];
  return whole && BigInt(whole) !== BigInt(number) ? undefined : number;
}

const spellings = new Map([
  ...["true", "on", "1"].map((text) => [text, true] as const),
  ...["false", "off", "0"].map((text) => [text, false] as const),
]);

export function booleanIn(value: unknown): boolean | undefined {
  const isSpelled = typeof value === "string" || typeof value === "number";
  return isSpelled ? spellings.get(String(value).toLowerCase()) : undefined;
}

export function mismatch(shape: Shape, value: unknown, run: Run, note?: string) {
  return run.expected(expectedOf(shape, run.options), value, note);
}

export function scalar(shape: Shape): Decode {
  switch (shape.kind) {
    case "string": {
      const { pattern } = shape;
      return (value, run) =>
        typeof value === "string" && (!pattern || pattern.test(value))
          ? value
          : mismatch(shape, value, run);
    }
    case "number":
      return (value, run) => {
        if (Number.isFinite(value)) return value;
        if (!run.options.coerce) return mismatch(shape, value, run);
        const isInteger = typeof value === "string" && /^-?\d+$/.test(value);
        const note = isInteger ? "a number cannot hold that integer" : undefined;
        return numberIn(value) ?? mismatch(shape, value, run, note);
      };
    case "boolean":
      return (value, run) =>
        typeof value === "boolean"
          ? value
          : ((run.options.coerce ? booleanIn(value) : undefined) ?? mismatch(shape, value, run));
    case "bigint":
      return (value, run) =>
        typeof value === "bigint" || (typeof value === "string" && bigintPattern.test(value))
          ? BigInt(value)
          : mismatch(shape, value, run);
    case "literal":
      return literals(shape, [shape.value]);
    case "unknown":
      return (value) => value;
    default:
      // An opaque type is refused before any input gets here.
      return (value, run) =>
        value === null && shape.kind === "null" ? value : mismatch(shape, value, run);
  }
}

export function literals(shape: Shape, values: readonly unknown[]): Decode {
  const exact = new Map(
    values.flatMap((each) => [written(each), each].map((key) => [key, each] as const)),
  );
  const spelled = new Map<unknown, unknown>(values.map((each) => [String(each), each]));
  return (value, run) =>
    (exact.get(value) === value ? value : exact.get(value)) ??
    (run.options.coerce ? (spelled.get(value) ?? exact.get(booleanIn(value))) : undefined) ??
    mismatch(shape, value, run);
}

const withoutZone = /^\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d(:\d\d(\.\d+)?)?$/;

export function date(shape: ShapeOf<"class">): Decode {
  return (value, run) => {
    const made = run.options.convert && convert(Date, value, run);
    if (made) return made;
    if (typeof value === "string") {
      const time = datePattern.test(value) ? timeOf(value) : NaN;
      if (!Number.isNaN(time)) return new Date(time);
      const note = withoutZone.test(value)
        ? `the time zone is missing. End it with "Z" or "+01:00"`
        : undefined;
      return mismatch(shape, value, run, note);
    }
    return isValidDate(value) ? value : mismatch(shape, value, run);
  };
}

const isValidDate = (value: unknown) => tagOf(value) === "Date" && !Number.isNaN(Number(value));

/** A class that is not `@Json`: an instance passes, and the `convert` option may make one. */
export function instance(shape: ShapeOf<"class">): Decode {
  const { token } = shape;
  return (value, run) =>
    isInstanceOf(token, value)
      ? value
      : (convert(token, value, run) ?? mismatch(shape, value, run));
}

/** Undefined where no converter takes the value. What a converter throws is an issue. */
function convert(token: Class, value: unknown, run: Run): unknown {
  for (const { type, convert } of readersOf(run.options, token)) {
    const given = type === "number" && run.options.coerce ? (numberIn(value) ?? value) : value;
    if (type === "string" ? typeof given !== "string" : !Number.isFinite(given)) continue;
    const expected = withArticle(token.name);
    try {
      const made = convert(given);
      return token !== Date || isValidDate(made) ? made : run.expected(expected, value);
    } catch (error) {
      return run.refuse("check", `Expected ${expected}: ${messageOf(error)}`, value);
    }
  }
  return undefined;
}

export const messageOf = (error: unknown) =>
  String((error as Partial<Error> | undefined)?.message ?? error);
