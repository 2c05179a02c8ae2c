/** Puts our transform in the place of ts-jest's. */
import type ts from "typescript";
import { installationFor } from "../../project/installation.js";
import { ConfigModule } from "./config-module.js";
import type { Draft } from "./draft.js";
import { commandsOf, runsTool } from "./scripts.js";

export function setUpJest(draft: Draft): void {
  const named = commandsOf(draft)
    .filter(([tool]) => tool === "jest")
    .flatMap((words) => /(?:--config|-c)[ =](\S+)/.exec(words.join(" "))?.[1] ?? []);
  const inManifest = /"jest"\s*:\s*\{/.test(draft.read("package.json") ?? "");
  const files = new Set([
    ...draft.find(/^jest(\.[\w-]+)*\.config\.([cm]?[jt]s|json)$/),
    ...named.filter((file) => draft.read(file)).map((file) => file.replace(/^\.\//, "")),
    ...(inManifest ? ["package.json"] : []),
  ]);
  draft.hasTools ||= runsTool(draft, "jest");
  for (const file of files) edit(draft, file);
}

function edit(draft: Draft, file: string): void {
  const text = draft.read(file)!;
  const ours = `${draft.name}/jest`;
  if (text.includes(ours) && !text.includes("ts-jest")) return;

  const module = new ConfigModule(installationFor(draft.folder).ts, file, text);
  const [top] = module.objectsOf(module.exported);
  const root = file === "package.json" ? top && module.valueOf(module.property(top, "jest")) : top;
  if (root) replaceIn(module, root, ours);
  const step = { file, what: "our transform in place of ts-jest's", compiles: true };
  if (module.text.includes(ours)) return draft.write(step, module.text);
  draft.ask({ ...step, byHand: [`transform: { "\\\\.[cm]?tsx?$": "${ours}" },`] });
}

function replaceIn(module: ConfigModule, node: ts.Node, ours: string): void {
  const { ts, file } = module;
  const isValue = (node.parent as ts.NamedDeclaration).name !== node;
  if (ts.isStringLiteral(node) && isValue) {
    const found = /^ts-jest(?:\/presets\/default(-esm)?)?$/.exec(node.text);
    const replacement = found?.[1] ? `${ours}/esm` : ours;
    if (found) module.replace(node, node.getText().replace(node.text, replacement));
  }
  // As `ts-jest config:init` writes it. The same key, later in the object, replaces the preset's.
  const spreadsPreset =
    ts.isSpreadAssignment(node) &&
    (node.parent.parent as ts.NamedDeclaration).name?.getText() === "transform" &&
    /createDefaultPreset\(\)/.test(file.text) &&
    !file.text.includes(ours);
  if (spreadsPreset) module.insert(node.end, `, "^.+\\\\.tsx?$": "${ours}"`);
  node.forEachChild((child) => replaceIn(module, child, ours));
}
