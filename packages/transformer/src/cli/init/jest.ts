/** Puts our transform in the place of ts-jest's. */
import type ts from "typescript";
import { ConfigModule } from "./config-module.js";
import type { Draft } from "./draft.js";
import { commandsOf, valuesOf, type ScriptCommand } from "./scripts.js";

export function setUpJest(draft: Draft): void {
  const isJest = ({ tool, args }: ScriptCommand) =>
    tool === "jest" || (tool === "node" && args.some((arg) => /[\\/]jest(\.js)?$/.test(arg)));
  const commands = commandsOf(draft).filter(isJest);
  const named = commands.flatMap((command) => valuesOf(command, "--config", "-c"));
  const inManifest = "jest" in draft.manifest;
  const files = new Set([
    ...draft.find(/^jest(\.[\w-]+)*\.config\.([cm]?[jt]s|json)$/),
    ...named.filter((file) => draft.read(file)).map((file) => file.replace(/^\.\//, "")),
    ...(inManifest ? ["package.json"] : []),
  ]);
  draft.hasTools ||= commands.length > 0;
  if (files.size === 0 && commands.length > 0) {
    const what = "our preset, which needs ts-jest, if any test loads TypeScript";
    draft.ask(
      { file: "package.json", what, compiles: true },
      `"jest": { "preset": "${draft.name}/jest" }`,
    );
  }
  for (const file of files) edit(draft, file);
}

function edit(draft: Draft, file: string): void {
  const ours = `${draft.name}/jest`;
  const module = ConfigModule.of(draft, file);
  const [top] = module.objectsOf(module.exported);
  const root = file === "package.json" ? top && module.valueOf(module.property(top, "jest")) : top;
  if (root) replaceIn(module, root, ours);
  const subject = { file, what: "our transform in place of ts-jest's", compiles: true };
  if (module.isEdited || module.strings.some((text) => text.startsWith(ours))) {
    draft.write(subject, module.text);
    return nameProjects(draft, file, ours);
  }
  // next/jest puts its own transform first, so only the same key can take its place.
  const isNext = module.specifiers.some((name) => /^next\/jest\b/.test(name));
  const key = isNext ? "^.+\\.(js|jsx|ts|tsx|mjs)$" : "\\.[cm]?tsx?$";
  const what = "our transform, which needs ts-jest";
  draft.ask({ ...subject, what }, `transform: { ${JSON.stringify(key)}: "${ours}" },`);
}

/** Each of Jest's `projects` has a transform of its own. */
function nameProjects(draft: Draft, file: string, ours: string): void {
  const module = ConfigModule.of(draft, file);
  const { ts } = module;
  const seen = new Set<ts.Node>();
  function hasOurs(node: ts.Node): boolean {
    if (ts.isStringLiteralLike(node)) return node.text.startsWith(ours);
    if (seen.has(node)) return false;
    seen.add(node);
    return ts.isIdentifier(node)
      ? module.objectsOf(node).some(hasOurs)
      : !!node.forEachChild(hasOurs);
  }
  for (const property of module.propertiesNamed("projects")) {
    const list = module.valueOf(property);
    for (const [at, item] of list && ts.isArrayLiteralExpression(list)
      ? list.elements.entries()
      : []) {
      seen.clear();
      // A path names a config of its own, and another runner, such as ESLint's, runs no tests.
      const hasRunner = module.objectsOf(item).some((it) => module.property(it, "runner"));
      if (ts.isStringLiteralLike(item) || hasRunner || hasOurs(item)) continue;
      const what = `our transform, as the last property of "projects[${at}]"`;
      draft.ask({ file, what, compiles: true }, `transform: { "\\\\.[cm]?tsx?$": "${ours}" },`);
    }
  }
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
    !module.strings.includes(ours);
  if (spreadsPreset) module.insert(node.end, `, "^.+\\\\.tsx?$": "${ours}"`);
  node.forEachChild((child) => replaceIn(module, child, ours));
}
