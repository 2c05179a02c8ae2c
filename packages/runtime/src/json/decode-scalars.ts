import type { Class } from "../index.js";
import { timeOf } from "./dates.js";
import type { Decoder } from "./decoding.js";
import { bigintPattern, datePattern, numberPattern, sourcesOf, written } from "./kinds.js";

/** The number that a text spells in full, so that "" is not 0. */
export const numberIn = (text: unknown) =>
  typeof text === "string" && numberPattern.test(text) ? Number(text) : undefined;

type Scalar = "string" | "number" | "boolean" | "bigint" | "null" | "undefined" | "unknown";

export const scalars: Readonly<Record<Scalar, Decoder>> = {
  string: (value, run) => (typeof value === "string" ? value : run.expected("a string", value)),
  number(value, run) {
    const number = typeof value !== "number" && run.options.coerce ? numberIn(value) : value;
    return Number.isFinite(number) ? number : run.expected("a number", value);
  },
  boolean(value, run) {
    if (typeof value === "boolean") return value;
    const isSpelled = run.options.coerce && (value === "true" || value === "false");
    return isSpelled ? value === "true" : run.expected("a boolean", value);
  },
  bigint: (value, run) =>
    typeof value === "string" && bigintPattern.test(value)
      ? BigInt(value)
      : run.expected("a string of digits", value),
  null: (value, run) => (value === null ? value : run.expected("null", value)),
  undefined: (value, run) => (value === undefined ? value : run.expected("nothing", value)),
  unknown: (value) => value,
};

export function literals(values: readonly unknown[]): Decoder {
  const exact = new Map(values.map((each) => [written(each), each]));
  const spelled = new Map(values.map((each) => [String(each), each]));
  const what = listed([...exact.keys()].map((each) => JSON.stringify(each)));
  return (value, run) =>
    exact.get(value) ??
    (run.options.coerce ? spelled.get(value as string) : undefined) ??
    run.expected(what, value);
}

export function listed(names: readonly string[]): string {
  const all = [...new Set(names)];
  return all.length > 8
    ? `${all.slice(0, 8).join(", ")} or another`
    : all.join(" or ") || "nothing";
}

export const date: Decoder = (value, run) => {
  const time = typeof value === "string" && datePattern.test(value) ? timeOf(value) : NaN;
  return Number.isNaN(time) ? run.expected("an RFC 3339 date or date-time", value) : new Date(time);
};

/** A class that the `convert` option makes. What its converter throws is an issue. */
export function convertedTo(token: Class): Decoder {
  return (value, run) => {
    const sources = sourcesOf(run.options, token);
    const number = run.options.coerce ? (numberIn(value) ?? value) : value;
    const source = sources.find((each) =>
      each === String ? typeof value === "string" : Number.isFinite(number),
    );
    if (!source)
      return run.expected(listed(sources.map(({ name }) => `a ${name.toLowerCase()}`)), value);
    try {
      return run.options.convert!.from(source)["~argument"]("", token)(
        source === String ? value : number,
      );
    } catch (error) {
      return run.fail(`Expected a ${token.name}: ${(error as Error).message}`);
    }
  };
}
