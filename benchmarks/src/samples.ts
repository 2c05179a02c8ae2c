// Takes samples of contenders turn by turn, and sums them up.
import { node } from "./workspace.js";

export interface SetUp {
  readonly rounds: number;
  /** Chooses by "job contender", or by a build's name. */
  readonly only: RegExp;
}

export interface Sample {
  readonly value: number;
  /** What the work gave. It must be the same for all contenders. */
  readonly answer?: string;
  /** The heap that the result holds. */
  readonly bytes?: number;
}

export interface Summary {
  readonly median: number;
  /** Half the range of the middle half, or of all of a few, as a share of the median. */
  readonly spread: number;
}

/** By job, and then by contender. */
export type Grid = Record<string, Record<string, Summary & Pick<Sample, "bytes">>>;

export interface Job {
  readonly name: string;
  readonly contenders: readonly string[];
  /** Null where the contender has no way to do the job. */
  measure(contender: string): Sample | null | Promise<Sample>;
}

export function summarise(samples: readonly number[]): Summary {
  const sorted = samples.toSorted((a, b) => a - b);
  const median = sorted[sorted.length >> 1]!;
  const outer = sorted.length >> 2;
  return { median, spread: (sorted.at(-1 - outer)! - sorted[outer]!) / 2 / median };
}

/** Runs a file of `cells` in a process of its own. */
export function inCell(folder: string, cell: string, ...args: string[]): Sample | null {
  // The young generation of a long-running process. While it grows, page faults swamp the work.
  const flags = ["--min-semi-space-size=16", "--expose-gc"];
  const file = require.resolve(`./cells/${cell}.js`);
  return JSON.parse(node(folder, ...flags, file, ...args)) as Sample | null;
}

export async function race(jobs: readonly Job[], setUp: SetUp): Promise<Grid> {
  const grid: Grid = {};
  for (const job of jobs) {
    for (const [name, all] of await samplesOf(job, setUp)) {
      const summary = summarise(all.map(({ value }) => value));
      (grid[job.name] ??= {})[name] = { ...summary, bytes: all[0]!.bytes };
    }
  }
  return grid;
}

/** Turn by turn, so that a slow spell of the machine falls on all alike. */
async function samplesOf(job: Job, { rounds, only }: SetUp): Promise<Map<string, Sample[]>> {
  const chosen = job.contenders.filter((name) => only.test(`${job.name} ${name}`));
  const samples = new Map(chosen.map((name) => [name, [] as Sample[]]));
  const answers = new Set<string | undefined>();
  for (let round = 0; round < rounds; round++) {
    for (const [name, all] of samples) {
      const sample = await job.measure(name);
      if (!sample) samples.delete(name);
      else if (answers.add(sample.answer).size === 1) all.push(sample);
      else throw new Error(`${name} differs in ${job.name}:\n${[...answers].join("\nand\n")}`);
    }
  }
  return samples;
}
