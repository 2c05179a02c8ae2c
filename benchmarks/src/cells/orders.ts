// Times one contender of `contenders/orders` at one job.
import path from "node:path";
import type * as data from "../../contenders/orders/order.js";
import { heapUsed, load, medianOf, parsed, report } from "./cell.js";

type Operation = (input: unknown) => unknown;
type Work = Partial<Record<keyof data.Work<unknown> | "create" | "save", Operation>>;
type Contender = ({ work: Work } | { workFor(variant: string): Work }) & { row?: object };
type Task = [operation: Operation | undefined, makeInput: () => unknown, batch?: number];

export type OrderJob = keyof typeof tasks;

const [file, variant, job] = process.argv.slice(2) as [string, string, string];
const loaded = load(path.resolve(file)) as Contender;
const work = "work" in loaded ? loaded.work : loaded.workFor(variant);
const { good, bad } = load(path.resolve(file, "../order.js")) as typeof data;

const withLines = (length: number) =>
  parsed({ ...good, lines: Array.from({ length }, (_, at) => good.lines[at % 5]) });
const tasks = {
  decode: [work.decode, () => parsed(good)],
  "decode, with an error": [work.refuse, () => parsed(bad)],
  encode: [work.encode, () => work.decode!(parsed(good))],
  "decode 10,000 lines": [work.decode, () => withLines(10_000), 1],
  "decode 100,000 lines": [work.decode, () => withLines(100_000), 1],
  create: [work.create, () => parsed(loaded.row)],
  save: [work.save, () => work.create!(parsed(loaded.row))],
} satisfies Record<string, Task>;

async function main([operation, makeInput, batch = 64]: Task) {
  if (!operation) return report(null);
  const inputs = Array.from({ length: batch }, makeInput);
  // Results are kept, so that no work can be optimised away.
  const kept = new Array<unknown>(batch);
  const loop = () => {
    for (let at = 0; at < batch; at++) kept[at] = operation(inputs[at]);
  };
  const value = (await medianOf(loop, { warmUp: 300, timed: 200 })) / batch;

  // Last, because results that survive a collection make the engine allocate later ones as old.
  kept.fill(undefined);
  const before = heapUsed();
  loop();
  // What a few small results hold is lost in the noise.
  const bytes = batch === 1 ? heapUsed() - before : undefined;
  report({ answer: JSON.stringify(kept[0]).slice(0, 1000), value, bytes });
}

void main(tasks[job as OrderJob]);
