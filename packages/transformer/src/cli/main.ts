import { Command, CommanderError } from "commander";
import { Refusal } from "../model/problems.js";
import { ownVersion } from "../version.js";
import { findConfig, UsageError } from "./config.js";
import { printReports } from "./output.js";

const exitCodes = { errors: 1, usage: 2 };

interface Flags {
  readonly project?: string;
  readonly watch?: boolean;
  readonly force?: boolean;
  readonly json?: boolean;
  readonly dryRun?: boolean;
}

const program = new Command("wrapsmith")
  .description("Compiles marked classes with TypeScript 5.4 to 7.1.")
  .version(ownVersion())
  .addHelpText("after", "\nExit codes: 0 success, 1 errors in the project, 2 wrong use.")
  .showHelpAfterError()
  .exitOverride();

const command = (name: string, description: string) =>
  program
    .command(name)
    .description(description)
    .option("-p, --project <path>", "a tsconfig file or its folder (default: the nearest)");

const finish = (succeeded: boolean) => void (process.exitCode = succeeded ? 0 : exitCodes.errors);

// Each command is loaded when it runs, so that none pays for another's libraries.
command("build", "compile the project and the projects that it refers to")
  .option("-w, --watch", "build again after each change")
  .option("--force", "build every file, changed or not")
  .action(async ({ project, watch, force }: Flags) => {
    const config = findConfig(project);
    if (watch) return (await import("./watch.js")).watch(config);
    finish(await (await import("./build.js")).buildOnce(config, { writes: true, force }));
  });

command("check", "report all diagnostics, and write no output")
  .option("--json", "print the diagnostics as a JSON array")
  .option("--force", "check every file, changed or not")
  .action(async ({ project, json, force }: Flags) => {
    finish(
      await (
        await import("./build.js")
      ).buildOnce(findConfig(project), { writes: false, json, force }),
    );
  });

command("explain", "show what serves each binding, and the generated adapter")
  .argument("<file or class>", "a source file, or the name of a class")
  .action(async (subject: string, { project }: Flags) => {
    (await import("./explain.js")).explain(findConfig(project), subject);
  });

command(
  "types",
  "write the declaration file that shows the getters to tools without plugins",
).action(async ({ project }: Flags) => (await import("./init/init.js")).types(findConfig(project)));

command("init", "set up tsconfig.json and the project's tools, and list the changes")
  .option("--dry-run", "list the changes without making them")
  .action(async ({ project, dryRun = false }: Flags) => {
    (await import("./init/init.js")).init(findConfig(project), dryRun);
  });

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : exitCodes.usage;
  } else if (error instanceof Refusal) {
    printReports([error.reason]);
    process.exitCode = exitCodes.errors;
  } else if (error instanceof UsageError || (error instanceof Error && "syscall" in error)) {
    console.error(`error: ${error.message}`);
    process.exitCode = error instanceof UsageError ? exitCodes.usage : exitCodes.errors;
  } else throw error;
});
