// The wrapper that Wrapsmith and the hand-written adapters both implement, and the work through it.
import type { Values, Visit, Work } from "./contender";

export interface Wrapper {
  getLabel(): number;
  getProperties(): ReadonlyMap<string, { get(): number }>;
  values(): Values;
  assign(values: Values): void;
  each(visit: Visit): void;
  handle(n: number): number[];
}

export const work: Work<{ getWrapper(): Wrapper }> = {
  readOne: (o) => o.getWrapper().getLabel(),
  mapOf(o) {
    let sum = 0;
    for (const property of o.getWrapper().getProperties().values()) sum += property.get();
    return sum;
  },
  valuesOf: (o) => o.getWrapper().values(),
  assignAll: (o, values) => o.getWrapper().assign(values),
  eachOf: (o, visit) => o.getWrapper().each(visit),
  callAll: (o, n) => o.getWrapper().handle(n),
};
