/** `wrapsmith init` and `wrapsmith types`. */
import { relative } from "../output.js";
import type { Draft } from "./draft.js";
import { nextSteps } from "./next-steps.js";
import { draftFor, setUpTools } from "./tools.js";
import { projectsFrom, setUpTsconfig } from "./tsconfig.js";
import { setUpTypesFile } from "./types-file.js";

export function init(configPath: string, isDryRun: boolean): void {
  const draft = draftFor(configPath);
  for (const project of projectsFrom(configPath)) {
    setUpTsconfig(draft, project);
    setUpTypesFile(draft, project);
  }
  setUpTools(draft);
  if (!isDryRun) draft.save();
  if (draft.steps.length === 0) console.log("The project is already set up.");
  list(draft, isDryRun ? "Would add" : "Added");
  console.log(
    `\n${draft.hasTools ? "Use the project's own scripts, as before." : nextSteps(draft.folder)}`,
  );
}

export function types(configPath: string): void {
  const draft = draftFor(configPath);
  for (const project of projectsFrom(configPath)) setUpTypesFile(draft, project);
  draft.save();
  list(draft, "Added");
}

function list({ steps, notes }: Draft, verb: string): void {
  for (const { file, what, byHand } of steps) {
    const lines = byHand?.map((line) => `\n  ${line}`).join("") ?? "";
    console.log(`${byHand ? "Add by hand" : verb} to ${relative(file)}: ${what}${lines}`);
  }
  for (const note of notes) console.log(note);
}
