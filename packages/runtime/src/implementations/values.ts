/** Compares and prints observed values. */

/** Deep equality, with numbers allowed to differ by `tolerance`. */
export function alike(a: unknown, b: unknown, tolerance: number): boolean {
  const inProgress = new Map<unknown, unknown>();

  function compare(left: unknown, right: unknown): boolean {
    if (Object.is(left, right) || (inProgress.get(left) === right && inProgress.has(left)))
      return true;
    if (typeof left === "number" && typeof right === "number") {
      return Math.abs(left - right) <= tolerance;
    }
    if (!isObject(left) || !isObject(right) || kindOf(left) !== kindOf(right)) return false;
    inProgress.set(left, right);
    const [ours, theirs] = [contentsOf(left), contentsOf(right)];
    // An object that shows nothing, having only #private state say, cannot be called equal.
    if (!ours.length && !isPlainOrIterable(left)) return false;
    return ours.length === theirs.length && ours.every((item, at) => compare(item, theirs[at]));
  }
  return compare(a, b);
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function kindOf(value: object): string {
  return Object.prototype.toString.call(value);
}

function isPlainOrIterable(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return Symbol.iterator in value || !prototype || !Object.getPrototypeOf(prototype);
}

function contentsOf(value: object): unknown[] {
  if (Symbol.iterator in value) return [...(value as Iterable<unknown>)];
  if (value instanceof Date) return [value.toJSON()];
  if (value instanceof Error || value instanceof RegExp) return [String(value)];
  return Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
}

export function show(value: unknown, depth = 3): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (!isObject(value)) return String(value);
  if (depth === 0) return "...";
  const contents = contentsOf(value).map((item) => show(item, depth - 1));
  return `${Array.isArray(value) ? "" : (value.constructor?.name ?? "")}[${contents.join(", ")}]`;
}
