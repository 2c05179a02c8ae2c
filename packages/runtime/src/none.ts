/** Marks an absent set of options or parts. */
export type None = Record<never, never>;
