// What the cells share. Each is a process of its own, which times one contender at one job.
import { createRequire } from "node:module";
import path from "node:path";
import type { classes } from "../../contenders/members/contender.js";
import type { Sample } from "../samples.js";

/** Loads a contender that the benchmark has built. */
export const load: (file: string) => unknown = createRequire(__filename);

/** The classes that a contender of `contenders/members` registers as it loads. */
export function classesOf(file: string): typeof classes {
  load(file);
  return (load(path.join(file, "../contender.js")) as { classes: typeof classes }).classes;
}

/** A copy with the layout that `JSON.parse` gives, as a request's body has. */
export const parsed = (data: unknown): unknown => JSON.parse(JSON.stringify(data));

/** The median nanoseconds of one call of `loop`. The two spells are in milliseconds. */
export async function medianOf(
  loop: () => unknown,
  { warmUp, timed }: { warmUp: number; timed: number },
): Promise<number> {
  const { do_not_optimize, measure } = await import("mitata");
  const call = () => do_not_optimize(loop());
  const during = (ms: number) =>
    measure(call, { min_cpu_time: ms * 1e6, gc: false, batch_threshold: 0 });
  await during(warmUp);
  return (await during(timed)).p50;
}

/** The heap in use after a full collection. */
export function heapUsed(): number {
  if (!globalThis.gc) throw new Error("Run this with --expose-gc.");
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

export function report(sample: Sample | null): void {
  console.log(JSON.stringify(sample));
}
