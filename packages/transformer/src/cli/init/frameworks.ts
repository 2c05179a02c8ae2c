/** Sets up the tools that have configs of their own kind: Nest, Bun and Angular. */
import { findNodeAtLocation, getNodeValue, parseTree } from "jsonc-parser";
import type { Draft } from "./draft.js";
import { append, inline } from "./json-edits.js";
import { commandsOf, rewriteScripts, runsTool } from "./scripts.js";

export function setUpNest(draft: Draft): void {
  const [file, ours] = ["nest-cli.json", `${draft.name}/nest`];
  const text = draft.read(file);
  const root = parseTree(text ?? "");
  if (!text || root?.type !== "object") return;
  draft.hasTools = true;

  const options = findNodeAtLocation(root, ["compilerOptions"]);
  const plugins = options && findNodeAtLocation(options, ["plugins"]);
  const list = `"plugins": ${inline([ours])}`;
  const edited = plugins
    ? append(text, plugins, inline(ours))
    : append(text, options ?? root, options ? list : `"compilerOptions": { ${list} }`);
  if (!text.includes(ours)) draft.write({ file, what: "the plugin", compiles: true }, edited);

  const { builder = "tsc" } = (options ? getNodeValue(options) : {}) as {
    builder?: string | { type?: string };
  };
  const configured = typeof builder === "string" ? builder : builder.type;
  rewriteScripts(draft, ([tool, ...rest]) => {
    const chosen = /(?:^| )(?:-b|--builder)[ =](\w+)/.exec(rest.join(" "))?.[1] ?? configured;
    if (tool !== "nest" || !/^(build|start)$/.test(rest[0] ?? "")) return undefined;
    if (chosen === "rspack" && !draft.find(/^rspack\.config\./).length) {
      const byHand = `Give the builder a config with the plugin from "${draft.name}/rspack".`;
      return { byHand, compiles: true };
    }
    const nest = ["node --import", `${draft.name}/swc`, "node_modules/@nestjs/cli/bin/nest.js"];
    return chosen === "swc" ? { words: [...nest, ...rest], compiles: true } : undefined;
  });
}

export function setUpBun(draft: Draft): void {
  const [file, ours] = ["bunfig.toml", `"${draft.name}/bun"`];
  const runsSources = commandsOf(draft).some(([tool, verb]) => tool === "bun" && verb !== "build");
  const isTyped = /"(@types\/bun|bun-types)"/.test(draft.read("package.json") ?? "");
  if (!runsSources && !isTyped) return;
  draft.hasTools = true;

  const before = draft.read(file) ?? "";
  if (!before.includes(ours)) {
    // `bun test` reads only the list in its own table.
    const tables = before.split(/^(?=\[)/m);
    if (before.startsWith("[")) tables.unshift("");
    if (!tables.some((table) => table.startsWith("[test]"))) tables.push("\n[test]\n");
    const edited = tables.map((table, at) =>
      at === 0 || table.trimStart().startsWith("[test]") ? withPreload(table, ours) : table,
    );
    draft.write({ file, what: "the preload", compiles: true }, edited.join(""));
  }
  if (
    runsTool(draft, "bun") &&
    commandsOf(draft).some((it) => it.join(" ").startsWith("bun build"))
  ) {
    const byHand = [`import wrapsmith from "${draft.name}/esbuild";`, "plugins: [wrapsmith()],"];
    const what = `a script for Bun.build, since "bun build" takes no plugins`;
    draft.ask({ file: "package.json", what, byHand, compiles: true });
  }
}

function withPreload(table: string, entry: string): string {
  const list = /^(\s*preload\s*=\s*)(?:\[|("[^"]*"|'[^']*'))/m;
  if (list.test(table)) {
    return table.replace(
      list,
      (_, key: string, one?: string) => `${key}[${entry}, ${one ? `${one}]` : ""}`,
    );
  }
  const eol = table.includes("\r\n") ? "\r\n" : "\n";
  return table.replace(
    /^(\s*\[test\].*)(?:\r?\n)?|^/,
    (_, head?: string) => `${head ? head + eol : ""}preload = [${entry}]${eol}`,
  );
}

export function noteAngular(draft: Draft): void {
  if (draft.read("angular.json") === undefined) return;
  draft.hasTools = true;
  draft.notes.push(
    "Angular's builder takes no plugins, so marked classes run in plain mode there.",
  );
}
