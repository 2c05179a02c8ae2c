/**
 * Keeps the effect of the plugins that were loaded before ours. They wrap the editor's service, which
 * lacks the getters. What they changed shows as the difference between its answer and a stock one,
 * and that difference is made to our answer too.
 */

const keyOf = (value: unknown) =>
  JSON.stringify(value, (key, inner: unknown) =>
    typeof inner === "object" && /^(file|symbol)$/.test(key) ? undefined : inner,
  );

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

export function withTheirChanges(ours: unknown, theirs: unknown, stock: unknown): unknown {
  if (keyOf(theirs) === keyOf(stock)) return ours;
  if (keyOf(ours) === keyOf(stock)) return theirs;
  if (Array.isArray(ours) && Array.isArray(theirs)) {
    const [before, after] = [Array.isArray(stock) ? stock : [], theirs].map(
      (list) => new Set(list.map(keyOf)),
    );
    const kept = (ours as unknown[]).filter(
      (it) => after!.has(keyOf(it)) || !before!.has(keyOf(it)),
    );
    const known = new Set([...before!, ...kept.map(keyOf)]);
    return [...kept, ...(theirs as unknown[]).filter((it) => !known.has(keyOf(it)))];
  }
  if (!isRecord(ours) || !isRecord(theirs)) return ours;
  const was = isRecord(stock) ? stock : {};
  const keys = Object.keys({ ...ours, ...theirs });
  return Object.fromEntries(
    keys.map((it) => [it, withTheirChanges(ours[it], theirs[it], was[it])]),
  );
}
