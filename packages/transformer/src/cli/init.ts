/** `wrapsmith init`. */
import fs from "node:fs";
import path from "node:path";
import { findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode } from "jsonc-parser";
import type { Node, ParseError } from "jsonc-parser";
import { installationFor, installedVersion, requireFrom } from "../classic/locate.js";
import { Project } from "../classic/project.js";
import { isOurEntry } from "../model/options.js";
import { Lines } from "../text/lines.js";
import { UsageError } from "./config.js";
import { decode } from "./encodings.js";
import { append, inline } from "./json-edits.js";
import { nextSteps } from "./next-steps.js";
import { relative } from "./output.js";

export function init(configPath: string, isDryRun: boolean): void {
  const directory = path.dirname(configPath);
  const name = packageName(directory);
  const editor = installedVersion(directory)?.startsWith("5.4.") ? name : `${name}/editor`;
  const entry = { transform: name, transformProgram: true, name: editor };
  // All are worked out first, so that one that cannot be read leaves the others as they were.
  const changes = configsToEdit(configPath).map(({ file, inherited }) => {
    const { text, encode } = decode(fs.readFileSync(file));
    const changed = withEntry(file, text, entry, inherited);
    return { file, bytes: changed === text ? undefined : encode(changed) };
  });
  for (const { file, bytes } of changes) {
    if (bytes && !isDryRun) fs.writeFileSync(file, bytes);
    const change = `${isDryRun ? "Would add" : "Added"} to the plugins of ${relative(file)}:\n  ${inline(entry)}`;
    console.log(bytes ? change : `${relative(file)} is already set up.`);
  }
  console.log(`\n${nextSteps(directory)}`);
}

/** Installed from a git URL, the transformer is a part of the package `wrapsmith`. */
function packageName(directory: string): string {
  const isInstalled = (name: string) => {
    try {
      return !!requireFrom(directory).resolve(name);
    } catch {
      return false;
    }
  };
  return (
    ["@wrapsmith/transformer", "wrapsmith/transformer"].find(isInstalled) ??
    "@wrapsmith/transformer"
  );
}

/** The tsconfig itself or, if it only lists references, those. `inherited` is what it extends. */
function configsToEdit(
  configPath: string,
  seen = new Set<string>(),
): { file: string; inherited: unknown[] }[] {
  if (seen.has(configPath) || !fs.existsSync(configPath)) return [];
  seen.add(configPath);
  const installation = installationFor(path.dirname(configPath));
  const { fileNames, projectReferences, options } = new Project({ installation, configPath })
    .config;
  if (fileNames.length === 0 && projectReferences?.length) {
    return projectReferences.flatMap((each) =>
      configsToEdit(installation.ts.resolveProjectReferencePath(each), seen),
    );
  }
  return [{ file: configPath, inherited: Array.isArray(options.plugins) ? options.plugins : [] }];
}

function withEntry(
  file: string,
  text: string,
  entry: object,
  inherited: readonly unknown[],
): string {
  const root = parse(file, text);
  if (!root)
    return `${text}${text && !text.endsWith("\n") ? "\n" : ""}${inline({ compilerOptions: { plugins: [entry] } })}\n`;
  const at = (type: Node["type"], ...keys: string[]) => {
    const node = findNodeAtLocation(root, keys);
    if (!node || node.type === type) return node;
    throw new UsageError(
      `"${keys.at(-1) ?? relative(file)}" in ${relative(file)} must be an ${type}. Mend it, and run init again.`,
    );
  };
  at("object");
  const options = at("object", "compilerOptions");
  const plugins = options && at("array", "compilerOptions", "plugins");
  if (!plugins) {
    if (inherited.some(isOurEntry)) return text;
    // A list of its own hides the one that it extends, so that one's entries come along.
    const list = `"plugins": ${inline([...inherited, entry])}`;
    return options
      ? append(text, options, list)
      : append(text, root, `"compilerOptions": { ${list} }`);
  }
  const ours = plugins.children?.find((node) => isOurEntry(getNodeValue(node)));
  if (!ours) return append(text, plugins, inline(entry));
  const missing = Object.entries(entry).find(([key]) => !findNodeAtLocation(ours, [key]));
  if (!missing) return text;
  return withEntry(file, append(text, ours, missing.map(inline).join(": ")), entry, inherited);
}

function parse(file: string, text: string): Node | undefined {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (!error) return root;
  const [line, column] = new Lines(text).placeOf(error.offset);
  const what = printParseErrorCode(error.error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  throw new UsageError(
    `${relative(file)}(${line + 1},${column + 1}): ${what}. Mend it, and run init again.`,
  );
}
