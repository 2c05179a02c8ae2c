import type { Converters } from "../converters/converters.js";

/** The options of `decode`, `encode` and `schemaOf`. */
export interface JsonOptions {
  /** What `decode` does with a key that no member has. The default is to drop it. */
  readonly unknownKeys?: "drop" | "error";
  /** Reads what queries, forms, CSV rows and environments send, where all values are strings. */
  readonly coerce?: boolean;
  /** Under `"optional"`, an optional member also takes `null`, and keeps it. */
  readonly nulls?: "declared" | "optional";
  /** Gives the key of a class's member from its name, where `@Field` gives none. */
  readonly keys?: (name: string) => string;
  /** Converts other classes, and `Date` too, from and to `String` or `Number`. */
  readonly convert?: Pick<Converters<unknown>, "from" | "to">;
  /** A member that has groups counts only if one of them is here. */
  readonly groups?: readonly string[];
}

export const noOptions: JsonOptions = {};

/** Input that nests deeper is refused, long before the stack would overflow. */
export const deepest = 500;

/** `decode` stops looking when it has found this many issues. */
export const mostIssues = 100;
