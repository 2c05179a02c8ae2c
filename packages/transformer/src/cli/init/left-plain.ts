import type { Report } from "../../model/build.js";
import { messages } from "../../model/problems.js";
import { relative } from "../output.js";
import { draftFor, setUpTools } from "./tools.js";

/** A warning for each tool that would still leave marked classes in plain mode. */
export function leftPlain(configPath: string): Report[] {
  const draft = draftFor(configPath);
  setUpTools(draft);
  return draft.steps
    .filter(({ compiles }) => compiles)
    .map(({ file, what }) => messages.leftPlain(relative(file), `it lacks ${what}`));
}
