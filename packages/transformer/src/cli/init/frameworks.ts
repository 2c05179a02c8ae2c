/** Sets up the tools that have configs of their own kind: Nest and Bun. */
import { findNodeAtLocation, getNodeValue, parseTree } from "jsonc-parser";
import { isTypeScript } from "./commands.js";
import type { Draft } from "./draft.js";
import { append, inline } from "./json-edits.js";
import { inProduction, runsInProduction } from "./production.js";
import { commandsOf, rewriteScripts, valuesOf } from "./scripts.js";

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

  const { builder = "tsc", webpack } = (options ? getNodeValue(options) : {}) as {
    builder?: string | { type?: string };
    webpack?: boolean;
  };
  const configured = webpack ? "webpack" : typeof builder === "string" ? builder : builder.type;
  rewriteScripts(draft, (command) => {
    const { tool, args } = command;
    if (tool !== "nest" || !/^(build|start)$/.test(args[0] ?? "")) return undefined;
    const [chosen = configured] = args.includes("--webpack")
      ? ["webpack"]
      : valuesOf(command, "-b", "--builder");
    const isWatching = args.some((arg) => /^(-w|--watch)$/.test(arg));
    // Nest's webpack builder asks a plugin once, which is enough for one build.
    const needsConfig = chosen === "rspack" || (chosen === "webpack" && isWatching);
    if (needsConfig && draft.find(new RegExp(`^${chosen}\\.config\\.`)).length === 0) {
      const byHand = `Give the builder a config with the plugin from "${draft.name}/${chosen}".`;
      return { byHand, compiles: true };
    }
    const nest = `node --import ${draft.name}/swc node_modules/@nestjs/cli/bin/nest.js`;
    return chosen === "swc" ? { tool: nest, compiles: true } : undefined;
  });
}

export function setUpBun(draft: Draft): void {
  const [file, preload] = ["bunfig.toml", `${draft.name}/bun`];
  const commands = commandsOf(draft, "bun");
  if (commands.length === 0 && !draft.has("@types/bun") && !draft.has("bun-types")) return;
  draft.hasTools = true;

  // Bun loads the preload at the top of the file for every program, in production too.
  const isForAll = !draft.isForDevelopment(draft.packageName);
  const before = draft.read(file) ?? "";
  const tables = before.split(/^(?=\[)/m);
  if (before.startsWith("[")) tables.unshift("");
  // `bun test` reads only the list in its own table.
  const isTest = (table: string) => table.trimStart().startsWith("[test]");
  if (!tables.some(isTest)) tables.push(before || isForAll ? "\n[test]\n" : "[test]\n");
  const isLoaded = (table: string) => table.replace(/#.*/g, "").includes(preload);
  const edited = tables.map((table, at) =>
    (at === 0 ? isForAll : isTest(table)) && !isLoaded(table)
      ? withPreload(table, `"${preload}"`)
      : table,
  );
  draft.write({ file, what: "the preload", compiles: true }, edited.join(""));

  rewriteScripts(draft, ({ tool, args, script }) => {
    if (tool !== "bun" || !args.some(isTypeScript)) return undefined;
    if (args[0] === "build") {
      const byHand = `"bun build" takes no plugins. Call Bun.build, with the plugin from "${draft.name}/esbuild".`;
      return { byHand, compiles: true };
    }
    if (args[0] === "test" || args.includes(preload) || isLoaded(edited[0]!)) return undefined;
    const words = `--preload ${preload}`;
    if (runsInProduction(draft, script))
      return { byHand: inProduction(draft, `add "${words}"`), compiles: true };
    return { insert: { at: args[0] === "run" ? 1 : 0, words }, compiles: true };
  });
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
