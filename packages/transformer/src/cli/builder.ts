import fs from "node:fs";
import path from "node:path";
import { rebuild, type Outcome } from "../incremental/rebuild.js";
import type { CommandLine, Report, Toolchain, Wanted } from "../model/build.js";
import { noArguments } from "../model/build.js";
import { withSlashes } from "../model/files.js";
import { isError } from "../model/problems.js";
import { isNative } from "../model/versions.js";
import { startNative } from "../native/modules.js";
import { installationFor, installedVersion } from "../project/installation.js";
import type { Arguments } from "./arguments.js";
import { withoutComponentErrors } from "./components.js";
import { findConfig, UsageError } from "./config.js";
import { progress, relative } from "./output.js";

/** Builds the projects that a command line names, each after those that it refers to. */
export class Builder {
  /** The tsconfig files that were named. For a list of source files, one that is never read. */
  readonly targets: readonly string[];
  private readonly commandLine: CommandLine;
  private readonly writes: boolean;

  private constructor(
    private readonly toolchain: Toolchain,
    private readonly unwritten: Map<string, string>,
    private readonly given: Arguments,
    command: "build" | "check",
  ) {
    const { errors, options, fileNames } = toolchain.parse(given.rest);
    if (errors.length > 0) throw new UsageError(errors.join("\nerror: "));
    const isBuildMode = given.switches.has("build");
    const named = [...given.projects, ...(isBuildMode ? fileNames.map(relative) : [])];
    // `--noEmit` is not passed on, since a referenced project still has to give its declarations.
    const { noEmit, ...others } = options;
    this.writes = command === "build" && !noEmit;
    this.commandLine = {
      options: noEmit ? others : options,
      fileNames: isBuildMode ? [] : fileNames,
    };
    if (this.commandLine.fileNames.length === 0) {
      this.targets = named.length > 0 ? named.map(findConfig) : [findConfig(undefined)];
    } else if (named.length === 0) this.targets = [withSlashes(path.resolve("tsconfig.json"))];
    else throw new UsageError("Pass either a project with -p or source files, and not both.");
  }

  static async open(given: Arguments, command: "build" | "check"): Promise<Builder> {
    const directory = directoryOf(given);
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
    try {
      return new Builder(toolchain, unwritten, given, command);
    } catch (error) {
      toolchain.close();
      throw error;
    }
  }

  /** The tsconfig files to build, in order. */
  get projects(): string[] {
    if (this.commandLine.fileNames.length > 0) return [...this.targets];
    const done = new Set<string>();
    for (const target of this.targets) this.visit(target, [], done);
    return [...done];
  }

  /** One outcome for each project. */
  run(force: boolean): Outcome[] {
    const { toolchain, unwritten, commandLine, targets, writes } = this;
    const { switches } = this.given;
    const outcomes: Outcome[] = [];
    unwritten.clear();
    for (const configPath of this.projects) {
      const isTarget = targets.includes(configPath);
      const isReferenced = !isTarget || targets.length > 1;
      const wanted: Wanted = writes ? "everything" : isReferenced ? "declarations" : "nothing";
      const say = (step: string) => progress(`${relative(configPath)}: ${step} ...`);
      if (switches.has("verbose")) console.log(`Building ${relative(configPath)}`);
      say("Reading");
      const outcome = rebuild(toolchain, {
        configPath,
        // As in `tsc`, the options reach a referenced project only after `-b`.
        commandLine: isTarget || switches.has("build") ? commandLine : noArguments,
        wanted,
        unwritten,
        force,
        isWatched: switches.has("watch"),
        progress: say,
      });
      const emits = writes && !outcome.options.noEmit;
      const reports = tidy(
        emits ? outcome.reports : withoutComponentErrors(outcome.reports, configPath),
      );
      outcomes.push({ ...outcome, reports });
      if (switches.has("stopBuildOnErrors") && reports.some(isError)) break;
    }
    progress();
    return outcomes;
  }

  close(): void {
    this.toolchain.close();
  }

  private visit(config: string, referrers: readonly string[], done: Set<string>): void {
    if (referrers.includes(config)) {
      const cycle = [...referrers, config].map(relative).join(" -> ");
      throw new UsageError(`The projects refer to each other: ${cycle}. Remove one reference.`);
    }
    // The compiler reports a reference that does not exist, at its place.
    if (done.has(config) || (referrers.length > 0 && !fs.existsSync(config))) return;
    findConfig(config);
    for (const next of this.toolchain.referencesOf(config))
      this.visit(next, [...referrers, config], done);
    done.add(config);
  }
}

/** The folder whose TypeScript builds: that of the first project that is named. */
export function directoryOf({ projects, switches, rest }: Arguments): string {
  const isPositional = (arg: string, at: number) =>
    !arg.startsWith("-") && !rest[at - 1]?.startsWith("-");
  const named = projects[0] ?? (switches.has("build") ? rest.find(isPositional) : undefined);
  return named === undefined ? process.cwd() : path.dirname(findConfig(named));
}

/** Each report once, by file and place. */
function tidy(reports: readonly Report[]): Report[] {
  const keyOf = ({ file, line, column, code, text }: Report) =>
    [file, line, column, code, text].join();
  const unique = new Map(reports.map((report) => [keyOf(report), report]));
  const compare = <T>(a: T, b: T) => (a < b ? -1 : a > b ? 1 : 0);
  return [...unique.values()].sort(
    (a, b) =>
      compare(a.file ?? "", b.file ?? "") ||
      compare(a.line ?? 0, b.line ?? 0) ||
      compare(a.column ?? 0, b.column ?? 0),
  );
}
