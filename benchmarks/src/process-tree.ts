// Times a command, and watches the memory of all its processes. TypeScript 7's compiler is a child.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";

export interface Usage {
  readonly seconds: number;
  /** The greatest sum of resident memory, sampled 20 times a second. Only Linux tells it. */
  readonly megabytes?: number;
}

function statusOf(pid: string) {
  try {
    const text = fs.readFileSync(`/proc/${pid}/status`, "utf8");
    const field = (name: string) =>
      Number(new RegExp(`^${name}:\\s*(\\d+)`, "m").exec(text)?.[1] ?? 0);
    return { pid: Number(pid), parent: field("PPid"), kilobytes: field("VmRSS") };
  } catch {
    // The process has ended since it was listed.
    return [];
  }
}

function megabytesUnder(root: number): number {
  const pids = fs.readdirSync("/proc").filter((name) => /^\d+$/.test(name));
  const all = pids.flatMap(statusOf);
  const tree = all.filter(({ pid }) => pid === root);
  for (const { pid } of tree) tree.push(...all.filter(({ parent }) => parent === pid));
  return tree.reduce((sum, { kilobytes }) => sum + kilobytes, 0) / 1024;
}

/** Runs Node with these arguments. */
export async function usageOf(cwd: string, args: readonly string[]): Promise<Usage> {
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd });
  let [output, megabytes] = ["", undefined as number | undefined];
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (chunk) => (output += chunk));
  const sample = () => (megabytes = Math.max(megabytes ?? 0, megabytesUnder(child.pid!)));
  const timer = process.platform === "linux" ? setInterval(sample, 50) : undefined;
  await once(child, "close").finally(() => clearInterval(timer));
  if (child.exitCode !== 0) throw new Error(`${args.join(" ")} failed in ${cwd}:\n${output}`);
  return { seconds: (performance.now() - start) / 1000, megabytes };
}
