/**
 * An iterable set that keeps nothing alive. Enrol wrappers in it from `onCreate`: each lives exactly
 * as long as its origin.
 *
 * @example
 * ```ts
 * const listeners = new WeakRegistry<Listener>();
 * for (const listener of listeners) listener.notify("saved");
 * ```
 */
export class WeakRegistry<Item extends object> implements Iterable<Item> {
  private readonly references = new Set<WeakRef<Item>>();
  private readonly byItem = new WeakMap<Item, WeakRef<Item>>();
  private readonly sweeper = new FinalizationRegistry<WeakRef<Item>>((reference) =>
    this.references.delete(reference),
  );

  /** How many items are alive. It counts them. */
  get size(): number {
    return [...this].length;
  }

  add(item: Item): this {
    if (this.has(item)) return this;
    const reference = new WeakRef(item);
    this.references.add(reference);
    this.byItem.set(item, reference);
    this.sweeper.register(item, reference, reference);
    return this;
  }

  has(item: Item): boolean {
    return this.byItem.has(item);
  }

  delete(item: Item): boolean {
    const reference = this.byItem.get(item);
    if (!reference) return false;
    this.sweeper.unregister(reference);
    this.references.delete(reference);
    return this.byItem.delete(item);
  }

  /** Visits the live items in the order they were added. */
  *[Symbol.iterator](): Iterator<Item> {
    for (const reference of this.references) {
      const item = reference.deref();
      if (item) yield item;
    }
  }
}
