/** A linter cannot see that an adapter reads an annotated `#private` member, and calls it unused. */
import { findNodeAtLocation, parseTree } from "jsonc-parser";
import type { Project } from "../../project/project.js";
import { configPattern } from "./bundlers.js";
import { ConfigModule } from "./config-module.js";
import type { Draft } from "./draft.js";
import { append } from "./json-edits.js";

const rule = "no-unused-private-class-members";
const setting = `"${rule}": "off"`;
const what = `${setting}, since adapters read annotated #private members`;

/** It changes nothing until the project has such a member. */
export function setUpLinters(draft: Draft, { analysis: { files, program } }: Project): void {
  const hasPrivate = [...files].some(([name, { used }]) =>
    used.some((start) => program.getSourceFile(name)?.text[start] === "#"),
  );
  const lacksRule = (file: string) => hasPrivate && !draft.read(file)?.includes(rule);
  for (const file of draft.find(/^\.oxlintrc\.jsonc?$/).filter(lacksRule)) {
    const text = draft.read(file)!;
    const root = parseTree(text);
    const rules = root && findNodeAtLocation(root, ["rules"]);
    if (root?.type !== "object") continue;
    draft.write(
      { file, what },
      append(text, rules ?? root, rules ? setting : `"rules": { ${setting} }`),
    );
  }
  for (const file of draft.find(configPattern("eslint")).filter(lacksRule)) {
    const module = ConfigModule.of(draft, file);
    const item = `{ rules: { ${setting} } }`;
    if (module.appendToExport(item)) draft.write({ file, what }, module.text);
    else draft.ask({ file, what }, `${item},`);
  }
}
