/** `wrapsmith init` and `wrapsmith types`. */
import fs from "node:fs";
import path from "node:path";
import { withSlashes } from "../../model/files.js";
import { findConfig } from "../config.js";
import { relative } from "../output.js";
import { Changes, type Step } from "./draft.js";
import { setUpLinters } from "./linters.js";
import { nextSteps } from "./next-steps.js";
import { packagesFrom, type Package } from "./packages.js";
import { setUpTools } from "./tools.js";
import { projectAt, setUpTsconfig } from "./tsconfig.js";
import { setUpTypesFile } from "./types-file.js";

export async function init(given: string | undefined, isDryRun: boolean): Promise<void> {
  const changes = new Changes();
  const packages = await packagesAt(given, changes);
  for (const { draft, configPaths } of packages) {
    for (const project of configPaths.map(projectAt)) {
      setUpTsconfig(draft, project);
      setUpTypesFile(draft, project, "may edit the tsconfig");
      for (const each of new Set([draft, packages[0]!.draft])) setUpLinters(each, project);
    }
    setUpTools(draft);
  }
  if (!isDryRun) changes.save();
  if (changes.steps.every(({ kind }) => kind === "notice"))
    console.log("The project is already set up.");
  list(changes.steps, isDryRun ? "Would add" : "Added");
  const hasTools = packages.some(({ draft }) => draft.hasTools);
  console.log(
    `\n${hasTools ? "Use the project's own scripts, as before." : nextSteps(packages[0]!.draft.folder)}`,
  );
}

export async function types(given: string | undefined): Promise<void> {
  const changes = new Changes();
  for (const { draft, configPaths } of await packagesAt(given, changes)) {
    // It runs inside people's builds, which must not edit their configs.
    for (const project of configPaths.map(projectAt))
      setUpTypesFile(draft, project, "leaves the tsconfig");
  }
  changes.save();
  list(changes.steps, "Added");
}

async function packagesAt(given: string | undefined, changes: Changes): Promise<Package[]> {
  const here = withSlashes(path.resolve(given ?? ".", "tsconfig.json"));
  // The root of a workspace may have no tsconfig.
  const isRoot = fs.existsSync(path.resolve(given ?? ".", "package.json")) && !fs.existsSync(here);
  const workspace = isRoot ? await packagesFrom(here, changes) : [];
  return workspace.length > 1 ? workspace : packagesFrom(findConfig(given), changes);
}

function list(steps: readonly Step[], verb: string): void {
  for (const step of steps) {
    const file = relative(step.file);
    if (step.kind === "edit") console.log(`${verb} to ${file}: ${step.what}`);
    else if (step.kind === "notice") console.log(`${file}: ${step.text}`);
    else console.log([`Add by hand to ${file}: ${step.what}`, ...step.lines].join("\n  "));
  }
}
