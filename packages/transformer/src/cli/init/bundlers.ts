/** Puts our plugin in the configs of bundlers and of Vitest. */
import { installationFor } from "../../project/installation.js";
import { ConfigModule } from "./config-module.js";
import type { Draft } from "./draft.js";
import { runsTool } from "./scripts.js";

interface Bundler {
  /** The name of its command, and the start of its config's. */
  readonly tool: string;
  readonly entry: string;
  /** Our entry wraps the whole config, and is not one of its `plugins`. */
  readonly wraps?: boolean;
}

const bundlers: readonly Bundler[] = [
  { tool: "vite", entry: "vite" },
  { tool: "vitest", entry: "vite" },
  { tool: "rollup", entry: "rollup" },
  { tool: "rolldown", entry: "rolldown" },
  { tool: "tsdown", entry: "rolldown" },
  { tool: "webpack", entry: "webpack" },
  { tool: "rspack", entry: "rspack" },
  { tool: "tsup", entry: "tsup", wraps: true },
  { tool: "next", entry: "next", wraps: true },
];

export function setUpBundlers(draft: Draft): void {
  const configsOf = (tool: string) =>
    draft.find(new RegExp(`^${tool}(\\.[\\w-]+)*\\.config(\\.[\\w-]+)*\\.[cm]?[jt]s$`));
  for (const bundler of bundlers) {
    const { tool } = bundler;
    const files = configsOf(tool);
    for (const file of files) edit(draft, file, bundler);
    // Vitest falls back on Vite's config.
    const hasViteConfig = configsOf("vite").length > 0 || draft.read("vite.config.mjs");
    const isServed = files.length > 0 || (tool === "vitest" && hasViteConfig);
    if (!isServed && runsTool(draft, tool)) create(draft, bundler);
    draft.hasTools ||= files.length > 0 || runsTool(draft, tool);
  }
  const scripts = draft.find(/^(esbuild|build)(\.config)?\.[cm]?[jt]s$/);
  for (const file of scripts.filter((each) => /["']esbuild["']/.test(draft.read(each) ?? ""))) {
    draft.hasTools = true;
    edit(draft, file, { tool: "esbuild", entry: "esbuild" });
  }
  if (runsTool(draft, "esbuild")) {
    const byHand = linesFor(draft, { tool: "esbuild", entry: "esbuild" });
    const what = "a build script, since esbuild's command line takes no plugins";
    draft.ask({ file: "package.json", what, byHand, compiles: true });
  }
}

function linesFor({ name }: Draft, { entry, wraps }: Bundler): [string, string] {
  return wraps
    ? [`import withWrapsmith from "${name}/${entry}";`, "export default withWrapsmith(config);"]
    : [`import wrapsmith from "${name}/${entry}";`, "plugins: [wrapsmith()],"];
}

function create(draft: Draft, bundler: Bundler): void {
  const lines = linesFor(draft, bundler);
  const step = { file: `${bundler.tool}.config.mjs`, what: "the plugin", compiles: true };
  // These may have their options in package.json, which a new file would hide.
  const isInManifest = new RegExp(`"${bundler.tool}"\\s*:\\s*[{[]`).test(
    draft.read("package.json") ?? "",
  );
  if (isInManifest || /^roll/.test(bundler.tool)) return draft.ask({ ...step, byHand: lines });
  const config = bundler.wraps ? "withWrapsmith({})" : "{ plugins: [wrapsmith()] }";
  draft.write(step, `${lines[0]}\n\nexport default ${config};\n`);
}

function edit(draft: Draft, file: string, bundler: Bundler): void {
  const text = draft.read(file) ?? "";
  const takesVitesPlugins = bundler.tool === "vitest" && /["']\.\/vite\.config/.test(text);
  if (text.includes(`${draft.name}/`) || takesVitesPlugins) return;

  const module = new ConfigModule(installationFor(draft.folder).ts, file, text);
  const step = { file, what: "the plugin", compiles: true };
  const isEdited = bundler.wraps ? wrap(module) : addPlugin(module, bundler);
  if (!isEdited) return draft.ask({ ...step, byHand: linesFor(draft, bundler) });
  module.addImport(bundler.wraps ? "withWrapsmith" : "wrapsmith", `${draft.name}/${bundler.entry}`);
  draft.write(step, module.text);
}

function wrap(module: ConfigModule): boolean {
  const { exported } = module;
  if (exported) module.replace(exported, `withWrapsmith(${exported.getText()})`);
  return !!exported;
}

function addPlugin(module: ConfigModule, { tool }: Bundler): boolean {
  const { ts } = module;
  const roots = tool === "esbuild" ? buildOptionsIn(module) : [module.exported];
  const objects = roots.flatMap((root) => module.objectsOf(root));
  const edited = new Set<unknown>();
  for (const object of objects) {
    const property = module.property(object, "plugins");
    const list = module.valueOf(property);
    // A spread may hold plugins, which would replace ours or be replaced.
    const lastSpread = object.properties.findLast(ts.isSpreadAssignment);
    if (lastSpread && (!property || property.pos < lastSpread.pos)) return false;
    if (!property) module.prepend(object, "plugins: [wrapsmith()]");
    else if (list && ts.isArrayLiteralExpression(list)) {
      if (!edited.has(list)) module.prepend(list, "wrapsmith()");
      edited.add(list);
    } else return false;
  }
  return objects.length > 0;
}

function buildOptionsIn({ ts, file }: ConfigModule) {
  const found: Parameters<ConfigModule["objectsOf"]>[0][] = [];
  file.forEachChild(function visit(node): void {
    const isBuild =
      ts.isCallExpression(node) && /\b(build|context)$/.test(node.expression.getText());
    if (isBuild) found.push(node.arguments[0]);
    node.forEachChild(visit);
  });
  return found;
}
