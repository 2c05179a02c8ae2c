/** Puts our entry in the plugins of a tsconfig, and of those that it refers to. */
import type { Node, ParseError } from "jsonc-parser";
import { findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode } from "jsonc-parser";
import fs from "node:fs";
import path from "node:path";
import { withSlashes } from "../../model/files.js";
import { isOurEntry } from "../../model/options.js";
import { installationFor, installedVersion } from "../../project/installation.js";
import { Project } from "../../project/project.js";
import { Lines } from "../../text/lines.js";
import { UsageError } from "../config.js";
import { relative } from "../output.js";
import type { Draft } from "./draft.js";
import { append, inline } from "./json-edits.js";

export function projectAt(configPath: string): Project {
  const installation = installationFor(path.dirname(configPath));
  return new Project({ installation, configPath, references: { read: "sources" } });
}

/** A tsconfig's project, and all that it refers to. */
export function projectsFrom(start: string): Project[] {
  const configs = new Set([withSlashes(start)]);
  const projects: Project[] = [];
  for (const configPath of configs) {
    if (!fs.existsSync(configPath)) continue;
    const project = projectAt(configPath);
    projects.push(project);
    for (const each of project.references) configs.add(each);
  }
  return projects;
}

export function setUpTsconfig(draft: Draft, { configPath: file, config }: Project): void {
  const { fileNames, projectReferences, options } = config;
  if (fileNames.length === 0 && projectReferences?.length) return;
  const { name } = draft;
  const editor = installedVersion(draft.folder)?.startsWith("5.4.") ? name : `${name}/editor`;
  const entry = { transform: name, transformProgram: true, name: editor };
  const inherited = Array.isArray(options.plugins) ? options.plugins : [];
  const text = withEntry(file, draft.read(file)!, entry, inherited);
  draft.write({ file, what: `the plugin entry ${inline(entry)}` }, text);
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
