// How fast projects build, how much memory that takes, and how large the output is.
import { spawn } from "node:child_process";
import fs from "node:fs";
import { setTimeout } from "node:timers/promises";
import { edit, projects } from "../build-projects.js";
import { usageOf, type Usage } from "../process-tree.js";
import { summarise, type SetUp, type Summary } from "../samples.js";
import { node, scratch, tools } from "../workspace.js";

interface Figures {
  readonly seconds: Summary;
  readonly megabytes?: Summary;
  readonly bytes?: number;
}

export interface Building {
  readonly builds: Record<string, Figures>;
}

interface Build {
  readonly project: () => string;
  readonly command: readonly string[];
  /** What has happened since the same command last ran. Without it, the build is a full one. */
  readonly after?: "no change" | "one edit";
  /** It takes so long that it is run in the first round only. */
  readonly isLong?: boolean;
}

const { marked, large, unmarked, native, nativeJson, nativeSparse, nativeLarge } = projects;
const nativeTsc = ["node_modules/typescript/bin/tsc"];
const nativeBuild = [tools.wrapsmith, "build"];

const fullOnNative = (kind: string, build: Omit<Build, "command">): Record<string, Build> => ({
  [`tsc 7${kind}`]: { ...build, command: nativeTsc },
  [`wrapsmith build on 7${kind}`]: { ...build, command: [...nativeBuild, "--force"] },
});

const rebuildsOnNative = (name: string, command: string[]): Record<string, Build> => ({
  [`${name}, no change`]: { project: native, command, after: "no change" },
  [`${name}, one edit`]: { project: native, command, after: "one edit" },
});

const builds: Record<string, Build> = {
  tsc: { project: marked, command: [tools.tsc] },
  tspc: { project: marked, command: [tools.tspc] },
  "tspc, 10,000 classes": { project: large, command: [tools.tspc], isLong: true },
  "tspc, nothing marked": { project: unmarked, command: [tools.tspc] },
  "tspc, nothing marked, no plugin": {
    project: unmarked,
    command: [tools.tspc, "-p", "bare.json"],
  },
  ...fullOnNative("", { project: native }),
  ...fullOnNative(", @Json", { project: nativeJson }),
  ...fullOnNative(", 1 in 20 marked", { project: nativeSparse }),
  ...fullOnNative(", 10,000 files", { project: nativeLarge, isLong: true }),
  ...rebuildsOnNative("tsc 7", [...nativeTsc, "--incremental"]),
  ...rebuildsOnNative("wrapsmith build on 7", nativeBuild),
};

const watch = ["--watch", "--preserveWatchOutput"];
const watchers: Record<string, Build> = {
  "tsc --watch": { project: marked, command: [tools.tsc, ...watch] },
  "tspc --watch": { project: marked, command: [tools.tspc, ...watch] },
  "tsc 7 --watch": { project: native, command: [...nativeTsc, ...watch] },
  "wrapsmith build on 7 --watch": { project: native, command: [...nativeBuild, "--watch"] },
};

/** For each folder, the command whose output is in it. */
const lastCommands = new Map<string, Build["command"]>();

async function run({ project, command, after }: Build): Promise<Usage & { bytes: number }> {
  const folder = project();
  const out = `${folder}/out`;
  if (!after || lastCommands.get(folder) !== command) {
    // `tsc --incremental` would otherwise take another command's output for its own.
    for (const each of [out, `${folder}/tsconfig.tsbuildinfo`])
      fs.rmSync(each, { recursive: true, force: true });
    if (after) node(folder, ...command);
  }
  lastCommands.set(folder, command);
  if (after === "one edit") edit(folder);
  const usage = await usageOf(folder, command);
  const scripts = fs.readdirSync(out).filter((file) => file.endsWith(".js"));
  const bytes = scripts.reduce((sum, file) => sum + fs.statSync(`${out}/${file}`).size, 0);
  return { ...usage, bytes };
}

/** From an edit to the end of the build that follows it, the watcher's own delay included. */
async function secondsToRebuild({ project, command }: Build, count: number): Promise<number[]> {
  const folder = project();
  const child = spawn(process.execPath, command, { cwd: folder, detached: true });
  const samples: number[] = [];
  let start: number | undefined;
  try {
    for await (const chunk of child.stdout.setEncoding("utf8") as AsyncIterable<string>) {
      if (/Found [1-9]/.test(chunk)) throw new Error(`${command.join(" ")} found errors: ${chunk}`);
      if (!/Watching for/.test(chunk)) continue;
      if (start) samples.push((performance.now() - start) / 1000);
      if (samples.length === count) return samples;
      await setTimeout(500);
      start = performance.now();
      edit(folder);
    }
    throw new Error(`${command.join(" ")} stopped watching in ${folder}.`);
  } finally {
    // The whole group, since TypeScript 7's compiler is a process of its own.
    if (child.exitCode === null) process.kill(-child.pid!);
  }
}

export async function measureBuilding({ rounds, only }: SetUp): Promise<Building> {
  const chosen = (all: Record<string, Build>) =>
    Object.entries(all).filter(([name]) => only.test(name));
  const rows = chosen(builds).map(([name, build]) => ({
    name,
    build,
    samples: [] as Awaited<ReturnType<typeof run>>[],
  }));
  // ts-patch fills its cache on first use.
  if (rows.some(({ build }) => build.command.includes(tools.tspc)))
    node(scratch, tools.tspc, "--version");
  for (let round = 0; round < rounds; round++)
    for (const { build, samples } of rows)
      if (round === 0 || !build.isLong) samples.push(await run(build));

  const figures: Record<string, Figures> = {};
  for (const { name, samples } of rows) {
    const megabytes = samples.flatMap((each) => each.megabytes ?? []);
    figures[name] = {
      seconds: summarise(samples.map((each) => each.seconds)),
      megabytes: megabytes.length > 0 ? summarise(megabytes) : undefined,
      bytes: samples[0]!.bytes,
    };
  }
  for (const [name, build] of chosen(watchers))
    figures[name] = { seconds: summarise(await secondsToRebuild(build, rounds * 3)) };
  return { builds: figures };
}
