/** `wrapsmith build` and `wrapsmith check`. They take the arguments of `tsc`. */
import { spawnSync } from "node:child_process";
import path from "node:path";
import { requireFrom } from "../model/files.js";
import { isError } from "../model/problems.js";
import { installedVersion } from "../project/installation.js";
import { asksOnlyTsc, sortArguments, type Arguments } from "./arguments.js";
import { Builder, directoryOf } from "./builder.js";
import { UsageError } from "./config.js";
import { printJson, printOutcomes, relative, summary } from "./output.js";

/** Returns whether the command succeeded. A watcher returns once it has started. */
export async function build(command: "build" | "check", args: readonly string[]): Promise<boolean> {
  const given = sortArguments(args);
  if (asksOnlyTsc(args)) return runTsc(given, args);
  const builder = await Builder.open(given, command);
  const { switches } = given;
  if (given.rest.some((arg) => /^--?locale$/i.test(arg)))
    console.error(`warning: "--locale" has no effect. Messages are in English.`);
  if (switches.has("watch") && !switches.has("dry")) {
    (await import("./watch.js")).watch(builder, switches);
    return true;
  }
  try {
    if (switches.has("dry")) {
      for (const project of builder.projects) console.log(`Would build ${relative(project)}`);
      return true;
    }
    const plain = command === "check" ? await leftPlain(builder) : [];
    const outcomes = builder.run(switches.has("force"));
    const reports = [...plain, ...outcomes.flatMap((outcome) => outcome.reports)];
    if (switches.has("json")) printJson(reports);
    else printOutcomes(outcomes, reports, switches.has("pretty"));
    if (process.stdout.isTTY && !switches.has("json")) console.log(summary(reports));
    return !reports.some(isError);
  } finally {
    builder.close();
  }
}

async function leftPlain({ targets }: Builder) {
  return (await import("./init/left-plain.js")).leftPlain(targets[0]!);
}

function runTsc(given: Arguments, args: readonly string[]): boolean {
  const directory = directoryOf(given);
  if (!installedVersion(directory))
    throw new UsageError(`Only tsc can answer "${args.join(" ")}". Install typescript.`);
  const folder = path.dirname(requireFrom(directory).resolve("typescript/package.json"));
  const tsc = path.join(folder, "bin/tsc");
  return spawnSync(process.execPath, [tsc, ...args], { stdio: "inherit" }).status === 0;
}
