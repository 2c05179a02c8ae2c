import type { Report } from "../../model/build.js";
import { messages } from "../../model/problems.js";
import { typesFileName } from "../../model/source.js";
import { relative } from "../output.js";
import { Changes } from "./draft.js";
import { packagesFrom } from "./packages.js";
import { setUpTools } from "./tools.js";
import { nameIfHandWritten } from "./types-file.js";

/** The list that `init` would give, as warnings: each tool that may leave marked classes plain. */
export async function leftPlain(configPath: string): Promise<Report[]> {
  const changes = new Changes();
  for (const { draft } of await packagesFrom(configPath, changes)) {
    setUpTools(draft);
    for (const folder of [".", "src"]) nameIfHandWritten(draft, `${folder}/${typesFileName}`);
  }
  return changes.steps.flatMap((step): Report[] => {
    const file = relative(step.file);
    const saying = (text: string) => ({ ...messages.leftPlain(file, ""), text });
    if (step.kind === "notice") return [saying(`${file}: ${step.text}`)];
    if (!step.compiles) return [];
    if (step.kind === "edit") return [messages.leftPlain(file, `it lacks ${step.what}`)];
    const head = `${file} leaves marked classes in plain mode. Add by hand ${step.what}:`;
    return [saying([head, ...step.lines].join("\n  "))];
  });
}
