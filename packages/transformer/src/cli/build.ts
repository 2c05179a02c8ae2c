/** `wrapsmith build` and `wrapsmith check`. */
import fs from "node:fs";
import path from "node:path";
import { rebuild, type Outcome } from "../incremental/rebuild.js";
import type { Report, Toolchain } from "../model/build.js";
import { isError } from "../model/problems.js";
import { isNative } from "../model/versions.js";
import { startNative } from "../native/modules.js";
import { installationFor, installedVersion } from "../project/installation.js";
import { UsageError } from "./config.js";
import { printJson, printReports, progress, relative, summary } from "./output.js";

/** Builds a project after those that it refers to. */
export class Builder {
  private constructor(
    private readonly toolchain: Toolchain,
    private readonly unwritten: Map<string, string>,
    private readonly configPath: string,
  ) {}

  static async open(configPath: string): Promise<Builder> {
    const directory = path.dirname(configPath);
    const version = installedVersion(directory);
    const unwritten = new Map<string, string>();
    const toolchain =
      version && isNative(version)
        ? (await import("../native/toolchain.js")).nativeToolchain(
            await startNative(directory),
            unwritten,
          )
        : (await import("../project/toolchain.js")).classicToolchain(
            installationFor(directory),
            unwritten,
          );
    return new Builder(toolchain, unwritten, configPath);
  }

  run(writes: boolean, force = false): Outcome {
    const { toolchain, unwritten } = this;
    const builds = this.inOrder(this.configPath, []).map((configPath) => {
      const checked = configPath === this.configPath ? "nothing" : "declarations";
      const say = (step: string) => progress(`${relative(configPath)}: ${step} ...`);
      say("Reading");
      return rebuild(toolchain, {
        configPath,
        wanted: writes ? "everything" : checked,
        unwritten,
        force,
        progress: say,
      });
    });
    progress();
    return {
      reports: builds.flatMap(({ reports }) => tidy(reports)),
      inputs: builds.flatMap(({ inputs }) => inputs),
      outputs: builds.flatMap(({ outputs }) => outputs),
    };
  }

  close(): void {
    this.toolchain.close();
  }

  private inOrder(
    config: string,
    referrers: readonly string[],
    done = new Set<string>(),
  ): string[] {
    if (referrers.includes(config)) {
      const cycle = [...referrers, config].map(relative).join(" -> ");
      throw new UsageError(`The projects refer to each other: ${cycle}. Remove one reference.`);
    }
    // The compiler reports a reference that does not exist, at its place.
    if (!done.has(config) && fs.existsSync(config)) {
      for (const next of this.toolchain.referencesOf(config))
        this.inOrder(next, [...referrers, config], done);
      done.add(config);
    }
    return [...done];
  }
}

export async function buildOnce(
  configPath: string,
  {
    writes,
    json,
    force,
  }: { writes: boolean; json?: boolean | undefined; force?: boolean | undefined },
): Promise<boolean> {
  const builder = await Builder.open(configPath);
  try {
    const plain = writes ? [] : (await import("./init/left-plain.js")).leftPlain(configPath);
    const reports = [...plain, ...builder.run(writes, force).reports];
    (json ? printJson : printReports)(reports);
    if (process.stdout.isTTY && !json) console.log(summary(reports));
    return !reports.some(isError);
  } finally {
    builder.close();
  }
}

/** Each report once, by file and place. */
function tidy(reports: readonly Report[]): Report[] {
  const unique = new Map(
    reports.map((report) => [JSON.stringify(report, Object.keys(report).sort()), report]),
  );
  const order = ({ file = "", line = 0, column = 0 }: Report, other: Report) =>
    file === (other.file ?? "")
      ? line - (other.line ?? 0) || column - (other.column ?? 0)
      : file < (other.file ?? "")
        ? -1
        : 1;
  return [...unique.values()].sort(order);
}
