/** Wrangler's bundler takes no plugins, so its custom build compiles the Worker first. */
import { findNodeAtLocation, parseTree } from "jsonc-parser";
import path from "node:path";
import type ts from "typescript";
import { workerFile } from "../worker-file.js";
import { configPattern } from "./bundlers.js";
import { isTypeScript } from "./commands.js";
import { ConfigModule } from "./config-module.js";
import type { Draft } from "./draft.js";
import { append, inline } from "./json-edits.js";
import { localCommand } from "./next-steps.js";
import { commandsOf, valuesOf } from "./scripts.js";

const tomlMain = /^[ \t]*main\s*=\s*["'](.*?)["'].*/m;

export function setUpWrangler(draft: Draft): void {
  // There Vite builds the Worker, with our plugin.
  if (draft.has("@cloudflare/vite-plugin")) return;
  const commands = commandsOf(draft, "wrangler");
  const named = commands.flatMap((command) => valuesOf(command, "--config", "-c"));
  const files = new Set([...draft.find(/^wrangler(\.[\w-]+)*\.(jsonc?|toml)$/), ...named]);
  draft.hasTools ||= files.size > 0;
  for (const file of files) edit(draft, file);
  for (const { script, args } of commands) {
    const entry = args.find((arg) => isTypeScript(arg) && !arg.endsWith(".d.ts"));
    if (!entry) continue;
    const what = `a change to the script "${script}"`;
    draft.ask(
      { file: "package.json", what, compiles: true },
      `Move ${entry} to "main" in Wrangler's config, and run init again.`,
    );
  }
}

function edit(draft: Draft, file: string): void {
  const text = draft.read(file) ?? "";
  const isToml = file.endsWith(".toml");
  const root = isToml ? undefined : parseTree(text);
  const main = root && findNodeAtLocation(root, ["main"]);
  const entry = String(isToml ? tomlMain.exec(text.split(/^\[/m)[0]!)?.[1] : main?.value);
  if (!isTypeScript(entry)) return;

  const folder = path.posix.dirname(path.posix.normalize(entry));
  const command = localCommand(draft.folder, "wrapsmith", "worker", entry);
  // By default Wrangler watches `src`. The whole folder would take in our output, and never rest.
  const watched = folder === "." ? entry : folder.split("/")[0]!;
  const build = { command, ...(watched !== "src" && { watch_dir: watched }) };
  const tomlBuild = Object.entries(build).map(([key, value]) => `${key} = ${inline(value)}`);
  const lines = isToml
    ? [`main = "${workerFile}"`, `build = { ${tomlBuild.join(", ")} }`]
    : [`"main": "${workerFile}",`, `"build": ${inline(build)},`];

  const subject = { file, what: "a custom build for Wrangler", compiles: true };
  const settings =
    text.match(
      isToml ? /^\s*(main\s*=|build\b|\[(env\.\w+\.)?build\])/gm : /^[^/\n]*"(main|build)"\s*:/gm,
    ) ?? [];
  const hasOwnBuild = root && findNodeAtLocation(root, ["build"]);
  if (settings.length > 1 || hasOwnBuild || path.dirname(file) !== ".")
    return draft.ask(subject, ...lines);
  if (main) {
    const added = append(text, root, `"build": ${inline(build)}`);
    draft.write(
      subject,
      added.slice(0, main.offset) + inline(workerFile) + added.slice(main.offset + main.length),
    );
  } else
    draft.write(
      subject,
      text.replace(tomlMain, () => lines.join(text.includes("\r\n") ? "\r\n" : "\n")),
    );
  keepTestsOnSources(draft, entry);
}

/** Cloudflare's Vitest plugin takes `main` from Wrangler's config, and runs no custom build. */
function keepTestsOnSources(draft: Draft, entry: string): void {
  for (const file of draft.find(configPattern("vitest"))) {
    const module = ConfigModule.of(draft, file);
    for (const property of module.propertiesNamed("wrangler")) {
      const parent = property.parent as ts.ObjectLiteralExpression;
      if (!module.property(parent, "main")) module.prepend(parent, `main: ${inline(entry)}`);
    }
    draft.write({ file, what: "the Worker's source, for its tests" }, module.text);
  }
}
