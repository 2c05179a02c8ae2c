import { compiled } from "../compiled/entry.js";
import { Code, fail } from "../errors.js";
import type { ClassContext, MemberContext } from "../plain/decorate.js";

type Part = ((target: never, ...rest: never) => void) &
  ({ readonly "~tag": unknown } | { readonly "~parts": unknown });

/** The decorator that {@link combine} returns. It may stand where all of its parts may. */
export interface CombinedAnnotation<Parts extends readonly unknown[] = readonly unknown[]> {
  (target: unknown, context?: ClassContext | MemberContext[0], descriptor?: unknown): void;
  readonly "~parts": Parts;
}

/**
 * Makes one decorator of several annotations. Unlike a function of your own that calls them, it is
 * compiled and checked.
 *
 * @example
 * ```ts
 * const Key = combine(Column("id"), Unique);
 * ```
 */
export function combine<const Parts extends readonly Part[]>(
  ...parts: Parts
): CombinedAnnotation<Parts> {
  if (!parts.every((part) => "~tag" in Object(part) || "~parts" in Object(part))) {
    fail(Code.BadArgument, "Give combine() annotations, and call those that take arguments.");
  }
  function combined(...given: unknown[]): void {
    for (const part of [...parts].reverse()) Reflect.apply(part, undefined, given);
  }
  return Object.assign(combined, { "~parts": parts, $compiled: compiled });
}
