import type { Converters } from "../index.js";

/** The options of `decode`, `encode` and `schemaOf`. */
export interface JsonOptions {
  /** What `decode` does with a key that no member has. The default is to drop it. */
  readonly unknownKeys?: "drop" | "error";
  /** Turns strings into the declared numbers and booleans, for queries and environments. */
  readonly coerce?: boolean;
  /** Gives a member's key from its name, where `@Field` gives none. */
  readonly keys?: (name: string) => string;
  /** Converts other classes from and to `String` or `Number`. */
  readonly convert?: Pick<Converters<unknown>, "from" | "to">;
  /** A member that has groups counts only if one of them is here. */
  readonly groups?: readonly string[];
}

/** Input that nests deeper is refused, long before the stack would overflow. */
export const deepest = 500;

/** `decode` stops looking when it has found this many issues. */
export const mostIssues = 100;
