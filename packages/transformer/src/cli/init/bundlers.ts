/** Puts our plugin in the configs of bundlers and of Vitest. */
import path from "node:path";
import { globSync } from "tinyglobby";
import type ts from "typescript";
import { ConfigModule } from "./config-module.js";
import type { Draft } from "./draft.js";
import { runsInProduction } from "./production.js";
import { setUpTsLoader } from "./ts-loader.js";
import { commandsOf, valuesOf } from "./scripts.js";

interface Bundler {
  /** The name of its command, and the start of its config's. */
  readonly tool: string;
  readonly entry: string;
  /** Our entry wraps the whole config, and is not one of its `plugins`. */
  readonly wraps?: boolean;
}

const vitest: Bundler = { tool: "vitest", entry: "vite" };
const esbuild: Bundler = { tool: "esbuild", entry: "esbuild" };
const bundlers: readonly Bundler[] = [
  { tool: "vite", entry: "vite" },
  vitest,
  { tool: "rollup", entry: "rollup" },
  { tool: "rolldown", entry: "rolldown" },
  { tool: "tsdown", entry: "rolldown" },
  { tool: "webpack", entry: "webpack" },
  { tool: "rspack", entry: "rspack" },
  { tool: "tsup", entry: "tsup", wraps: true },
];

export const configPattern = (tool: string) =>
  new RegExp(`^${tool}(\\.[\\w-]+)*\\.config(\\.[\\w-]+)*\\.[cm]?[jt]s$`);

export function setUpBundlers(draft: Draft): void {
  for (const bundler of bundlers) {
    const { tool } = bundler;
    const commands = commandsOf(draft, tool, `${tool}-cli`, `${tool}-dev-server`);
    const named = commands
      .flatMap((each) => valuesOf(each, "--config", "-c"))
      .filter((file) => draft.read(file));
    const files = [...draft.find(configPattern(tool)), ...named];
    draft.hasTools ||= files.length + commands.length > 0;
    const server =
      draft.isForProduction(tool) && !draft.isInProduction
        ? commands.find(({ script }) => runsInProduction(draft, script))
        : undefined;
    if (server) {
      nameProductionConfigs(draft, files, bundler, server.script);
      continue;
    }
    for (const file of files) edit(draft, file, bundler);
    // Vitest falls back on Vite's config.
    const hasViteConfig =
      draft.find(configPattern("vite")).length > 0 || draft.read("vite.config.mjs");
    const isServed = files.length > 0 || (tool === "vitest" && hasViteConfig);
    if (!isServed && commands.length > 0) create(draft, bundler);
  }
  setUpBuildScripts(draft);
  for (const { script } of commandsOf(draft, "esbuild")) {
    const what = `a build script in place of "${script}", since esbuild's command line takes no plugins`;
    draft.ask({ file: "package.json", what, compiles: true }, ...linesFor(draft, esbuild));
  }
}

/** As with `"start": "vite preview"`, which would fail on an import of our plugin. */
function nameProductionConfigs(
  draft: Draft,
  files: readonly string[],
  bundler: Bundler,
  script: string,
): void {
  const specifier = `${draft.name}/${bundler.entry}`;
  const text =
    `The script "${script}" loads this config in production, where ${draft.name} is not installed. ` +
    `Make that package a dependency, or import it only to build and develop.`;
  for (const file of files.length > 0 ? files : [`${bundler.tool}.config.mjs`]) {
    const module = ConfigModule.of(draft, file);
    if (module.importOf(specifier)) draft.tell(file, text);
    else if (!module.uses(specifier))
      draft.ask({ file, what: "the plugin", compiles: true }, ...linesFor(draft, bundler), text);
  }
}

/** Scripts that call a bundler's or a compiler's API. */
function setUpBuildScripts(draft: Draft): void {
  const run = commandsOf(draft, "node", "tsx", "bun").flatMap(({ args }) =>
    args.filter((arg) => /^[^-*]*\.[cm]?[jt]s$/.test(arg)),
  );
  for (const file of [...draft.find(/^(esbuild|build)(\.config)?\.[cm]?[jt]s$/), ...run]) {
    if (
      !/esbuild|rollup|rolldown|webpack|rspack|@swc|@babel|Bun\.build/.test(draft.read(file) ?? "")
    )
      continue;
    const module = ConfigModule.of(draft, file);
    const other = module.specifiers.find((name) =>
      /^(rollup|rolldown|webpack|@(rspack|swc|babel)\/core)$/.test(name),
    );
    if (module.specifiers.includes("esbuild") || /\bBun\.build\(/.test(module.text)) {
      draft.hasTools = true;
      edit(draft, file, esbuild);
      if (module.argumentsOf(/\bbuildSync$/).length > 0) {
        const what = `"await build" in place of "buildSync", which takes no plugins`;
        draft.ask({ file, what, compiles: true }, ...linesFor(draft, esbuild));
      }
    } else if (other && !module.specifiers.some((name) => name.startsWith(draft.name))) {
      draft.tell(
        file,
        `It calls ${other} itself, which leaves marked classes in plain mode. Pass it our plugin for that tool, or the output of "wrapsmith build".`,
      );
    }
  }
}

function linesFor({ name }: Draft, { entry, wraps }: Bundler): [string, string] {
  return wraps
    ? [`import withWrapsmith from "${name}/${entry}";`, "export default withWrapsmith(config);"]
    : [`import wrapsmith from "${name}/${entry}";`, "plugins: [wrapsmith()],"];
}

function create(draft: Draft, bundler: Bundler, folder = "."): void {
  const lines = linesFor(draft, bundler);
  const subject = {
    file: `${folder}/${bundler.tool}.config.mjs`,
    what: "the plugin",
    compiles: true,
  };
  // A new config would hide options in package.json, and Rollup's would need an input.
  if (bundler.tool in draft.manifest || /^roll/.test(bundler.tool))
    return draft.ask(subject, ...lines);
  const config = bundler.wraps ? "withWrapsmith({})" : "{ plugins: [wrapsmith()] }";
  draft.write(subject, `${lines[0]}\n\nexport default ${config};\n`);
}

function edit(draft: Draft, file: string, bundler: Bundler): void {
  const module = ConfigModule.of(draft, file);
  const specifier = `${draft.name}/${bundler.entry}`;
  const imported = module.nameOf(specifier);
  const name = imported ?? (bundler.wraps ? "withWrapsmith" : "wrapsmith");
  const takesVitesPlugins =
    bundler === vitest && module.specifiers.some((it) => it.startsWith("./vite.config"));
  const subject = { file, what: "the plugin", compiles: true };

  if (!module.uses(specifier) && !takesVitesPlugins) {
    const roots =
      bundler === esbuild ? module.argumentsOf(/\b(build|context)$/) : [module.exported];
    const objects = roots.flatMap((root) => module.objectsOf(root));
    const isEdited = bundler.wraps ? module.wrapExport(name) : addPlugin(module, objects, name);
    if (!isEdited) return draft.ask(subject, ...linesFor(draft, bundler));
  }
  if (bundler.entry === "vite") setUpProjects(draft, file, module, name);
  if (bundler.tool === "webpack") setUpTsLoader(draft, file, module);
  if (module.isEdited && !imported) module.addImport(name, specifier);
  draft.write(subject, module.text);
}

function addPlugin(
  module: ConfigModule,
  objects: readonly ts.ObjectLiteralExpression[],
  name: string,
): boolean {
  const { ts } = module;
  const places = new Set<ts.ObjectLiteralExpression | ts.ArrayLiteralExpression>();
  for (const object of objects) {
    const property = module.property(object, "plugins");
    const list = module.valueOf(property);
    // A spread may hold plugins, which would replace ours or be replaced.
    const lastSpread = object.properties.findLast(ts.isSpreadAssignment);
    if (lastSpread && (!property || property.pos < lastSpread.pos)) return false;
    if (!property) places.add(object);
    else if (list && ts.isArrayLiteralExpression(list)) places.add(list);
    else return false;
  }
  for (const place of places)
    module.prepend(
      place,
      ts.isArrayLiteralExpression(place) ? `${name}()` : `plugins: [${name}()]`,
    );
  return places.size > 0;
}

/** Each of Vitest's `projects` has plugins of its own, unless it extends a config. */
function setUpProjects(draft: Draft, file: string, module: ConfigModule, name: string): void {
  const { ts } = module;
  const subject = { file, what: `the plugin in each of "test.projects"`, compiles: true };
  for (const property of module.propertiesNamed("projects")) {
    const list = module.valueOf(property);
    for (const item of list && ts.isArrayLiteralExpression(list) ? list.elements : [undefined]) {
      if (item && ts.isStringLiteralLike(item)) {
        setUpProjectsAt(draft, path.dirname(file), item.text);
        continue;
      }
      const objects = module.objectsOf(item);
      const isServed = (object: ts.ObjectLiteralExpression) => {
        const base = module.valueOf(module.property(object, "extends"));
        const plugins = module.valueOf(module.property(object, "plugins"));
        return (base && base.getText() !== "false") || plugins?.getText().includes(`${name}(`);
      };
      if (objects.length > 0 && objects.every(isServed)) continue;
      if (!addPlugin(module, objects, name)) draft.ask(subject, ...linesFor(draft, vitest));
    }
  }
}

function setUpProjectsAt(draft: Draft, folder: string, glob: string): void {
  const options = {
    cwd: path.resolve(draft.folder, folder),
    absolute: true,
    expandDirectories: false,
  };
  for (const match of glob.startsWith("!")
    ? []
    : globSync(glob, { ...options, onlyFiles: false })) {
    const inFolder = (tool: string) => globSync(`${tool}.config.*`, { ...options, cwd: match })[0];
    const config = match.endsWith("/") ? (inFolder("vitest") ?? inFolder("vite")) : match;
    if (!config) create(draft, vitest, match);
    else if (/\.config\b.*\.[cm]?[jt]s$/.test(config)) edit(draft, config, vitest);
  }
}
