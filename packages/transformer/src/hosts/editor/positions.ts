import type ts from "typescript";
import type { Shadow } from "./shadow.js";

/** The ways in which a result names its file and its place. */
interface Placed {
  readonly fileName?: unknown;
  readonly file?: unknown;
  readonly from?: { readonly file?: unknown };
  readonly textSpan?: ts.TextSpan;
}

const isSpan = (value: object): value is ts.TextSpan => "start" in value && "length" in value;

/** Whether a span of the shadow's text is in a signature that we wrote. */
export function isInjected(
  shadow: Shadow,
  fileName: string,
  { start, length }: ts.TextSpan,
): boolean {
  const rewritten = shadow.rewritten(fileName);
  return (
    !!rewritten && [start, start + length].some((at) => rewritten.toOriginal(at) === undefined)
  );
}

export function originalSpan(shadow: Shadow, fileName: string, span: ts.TextSpan): ts.TextSpan {
  const rewritten = shadow.rewritten(fileName);
  if (!rewritten) return span;
  const start = rewritten.nearestOriginal(span.start);
  return { start, length: rewritten.nearestOriginal(span.start + span.length) - start };
}

/**
 * Moves every span in a result back to the user's text. A span belongs to the nearest `fileName`
 * around it. With `prunes`, list items that lie in our signatures are left out.
 */
export function toOriginal<Result>(
  shadow: Shadow,
  fileName: string,
  result: Result,
  prunes: boolean,
): Result {
  const fileOf = (value: Placed | undefined, outer: string) =>
    [value]
      .flatMap((it) => [it?.fileName, it?.file, it?.from?.file])
      .find((it) => typeof it === "string") ?? outer;
  function convert(value: unknown, outer: string): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) {
      const isOurs = (item: Placed | undefined) =>
        prunes && !!item?.textSpan && isInjected(shadow, fileOf(item, outer), item.textSpan);
      return value.filter((item: object) => !isOurs(item)).map((item) => convert(item, outer));
    }
    // Symbols and nodes are the compiler's own, and hold no spans of the result.
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype !== Object.prototype) return value;
    if (isSpan(value)) return { ...value, ...originalSpan(shadow, outer, value) };
    const file = fileOf(value, outer);
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, convert(item, file)]),
    );
  }
  return convert(result, fileName) as Result;
}
