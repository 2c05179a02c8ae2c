import { Command, CommanderError } from "commander";
import { Refusal } from "../model/problems.js";
import { ownVersion } from "../version.js";
import { findConfig, UsageError } from "./config.js";
import { printReports } from "./output.js";

const exitCodes = { success: 0, errors: 1, usage: 2 };

interface Flags {
  readonly project?: string;
  readonly dryRun?: boolean;
}

/** Runs a command line, and gives its exit code. A watcher goes on after that. */
export async function main(args: readonly string[]): Promise<number> {
  let succeeded = true;
  try {
    await commands(args, (result) => (succeeded = result)).parseAsync(args, { from: "user" });
    return succeeded ? exitCodes.success : exitCodes.errors;
  } catch (error) {
    return report(error);
  }
}

// Each command is loaded when it runs, so that none pays for another's libraries.
function commands(args: readonly string[], finish: (succeeded: boolean) => void): Command {
  const program = new Command("wrapsmith")
    .description("Compiles marked classes with TypeScript 5.4 to 7.1.")
    .version(ownVersion())
    .addHelpText("after", "\nExit codes: 0 success, 1 errors in the project, 2 wrong use.")
    .enablePositionalOptions()
    .showHelpAfterError()
    .exitOverride();

  const command = (name: string, description: string) =>
    program
      .command(name)
      .description(description)
      .option("-p, --project <path>", "a tsconfig file or its folder (default: the nearest)");

  const compiling = (name: "build" | "check", description: string) =>
    command(name, description)
      .usage("[options] [tsc's options and files]")
      .option("-b, --build [projects...]", "apply the options to referenced projects too")
      .option("-w, --watch", "run again after each change")
      .option("--force", "redo every file, changed or not")
      .option("--pretty", "show the source of each diagnostic")
      .allowUnknownOption()
      .allowExcessArguments()
      // The compiler has a grammar of its own, in which `-pretty` and `--strict false` are valid.
      .action(async () => finish(await (await import("./build.js")).build(name, args.slice(1))));

  compiling("build", "compile the project and the projects that it refers to");
  compiling("check", "report all diagnostics, and write no output").option(
    "--json",
    "print the diagnostics as a JSON array",
  );

  command("explain", "show what serves each binding, and the generated adapter")
    .argument("<file or class>", "a source file, or the name of a class")
    .action(async (subject: string, { project }: Flags) => {
      (await import("./explain.js")).explain(findConfig(project), subject);
    });

  command(
    "types",
    "write the declaration file that shows the getters to tools without plugins",
  ).action(async ({ project }: Flags) => (await import("./init/init.js")).types(project));

  command("init", "set up tsconfig.json and the project's tools, and list the changes")
    .option("--dry-run", "list the changes without making them")
    .action(async ({ project, dryRun = false }: Flags) => {
      await (await import("./init/init.js")).init(project, dryRun);
    });

  command("migrate", "port classes from class-validator and class-transformer to @Json")
    .argument("[paths...]", "the files and folders whose classes to port (default: all)")
    .option("--dry-run", "report without changing a file")
    .action(async (paths: string[], { project, dryRun = false }: Flags) => {
      (await import("./migrate.js")).migrateProject(findConfig(project), paths, dryRun);
    });

  program
    .command("worker")
    .description("compile a Cloudflare Worker, as Wrangler's custom build")
    .argument("<entry>", "the Worker's main source file")
    .action(async (entry: string) =>
      finish(await (await import("./worker.js")).bundleWorker(entry)),
    );
  return program;
}

/** Any other error is a fault of ours, and keeps its stack. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode && exitCodes.usage;
  if (error instanceof Refusal) {
    printReports([error.reason]);
    return exitCodes.errors;
  }
  if (!(error instanceof UsageError || (error instanceof Error && "syscall" in error))) throw error;
  console.error(`error: ${error.message}`);
  return error instanceof UsageError ? exitCodes.usage : exitCodes.errors;
}
