export type Values = Record<string, number>;
export type Visit = (value: number, key: string) => void;

/** The work that is timed. A contender leaves out what it has no way to do. */
export interface Work<Subject> {
  readOne?: (o: Subject) => number;
  /** Sums the six members, one at a time. */
  mapOf?: (o: Subject) => number;
  valuesOf?: (o: Subject) => Values;
  assignAll?: (o: Subject, values: Values) => void;
  eachOf?: (o: Subject, visit: Visit) => void;
  callAll?: (o: Subject, n: number) => number[];
}

type Class = new () => object;

/** The runner copies each contender's "repeated" region eight times, with a digit for each `$`. */
export const classes: { own: Class; inherited: Class }[] = [];
