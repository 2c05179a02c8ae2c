// Times one contender on one cell, in a process of its own, and prints its answer and its time.
import path from "node:path";
import type { Work } from "../../contenders/members/contender.js";
import { classesOf, load, medianOf, report } from "./cell.js";

export interface Cell {
  readonly work: keyof Work<object> | "construct";
  /** How many classes one call site sees. */
  readonly classes: number;
  readonly objects: "existing" | "fresh";
  readonly members: "own" | "inherited";
}

const [file, cell] = [path.resolve(process.argv[2]!), JSON.parse(process.argv[3]!) as Cell];
const { work } = load(file) as { work: Required<Work<object>> };
const classes = classesOf(file);

const batch = 1024;
const constructors = classes.slice(0, cell.classes).map((pair) => pair[cell.members]);
const mask = cell.classes - 1;
const given = { a: 7, b: 8, c: 9, d: 10, e: 11, f: 12 };
// Objects and records are kept here and numbers are summed, so that no work can be optimised away.
const kept: { object?: object; result?: unknown } = { object: undefined, result: undefined };
let total = 0;
const visit = (value: number, key: string) => void (total = (total + value + key.length) | 0);

const { readOne, mapOf, valuesOf, assignAll, eachOf, callAll } = work;
const steps: Record<Cell["work"], (o: object) => number> = {
  construct: () => 0,
  readOne: (o) => readOne(o),
  mapOf: (o) => mapOf(o),
  valuesOf: (o) => (kept.result = valuesOf(o)).f!,
  assignAll: (o) => (assignAll(o, given), 0),
  eachOf: (o) => (eachOf(o, visit), 0),
  callAll: (o) => (kept.result = callAll(o, 1))[5]!,
};
const step = steps[cell.work];

const objects = Array.from({ length: batch }, (_, at) => new constructors[at & mask]!());
const loops = {
  existing: () => {
    let sum = 0;
    for (let at = 0; at < batch; at++) sum += step(objects[at]!);
    return sum;
  },
  fresh: () => {
    let sum = 0;
    for (let at = 0; at < batch; at++) sum += step((kept.object = new constructors[at & mask]!()));
    return sum;
  },
};

async function main() {
  if (cell.work !== "construct" && !(cell.work in work)) return report(null);
  // Touches all of the young generation, so that no contender pays for its first use.
  for (let at = 0; at < 6000; at++) kept.result = new Array<number>(1000).fill(at);
  kept.result = undefined;
  const loop = loops[cell.objects];
  const answer = JSON.stringify([loop(), total, kept.result, { ...(kept.object ?? objects[1]) }]);
  report({ answer, value: (await medianOf(loop, { warmUp: 60, timed: 80 })) / batch });
}

void main();
