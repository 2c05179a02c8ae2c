/** What becomes of a script's compilers, runners and type checkers. */
import path from "node:path";
import { asksOnlyTsc } from "../arguments.js";
import type { Draft } from "./draft.js";
import { inProduction, runsInProduction } from "./production.js";
import { commandsOf, nodemonScript, rewriteScripts, valuesOf } from "./scripts.js";
import type { Outcome, ScriptCommand } from "./scripts.js";
import { projectsFrom } from "./tsconfig.js";

export const isTypeScript = (arg: string) => /^[^-].*\.([cm]?tsx?|\{[\w,]*ts[\w,]*\})$/.test(arg);

export function setUpCommands(draft: Draft): void {
  const writesTypes = commandsOf(draft, "wrapsmith").filter(({ args }) => args[0] === "types");
  draft.hasTools ||= commandsOf(draft, "tsc", "tspc", "wrapsmith").length > 0;
  rewriteScripts(draft, (command) => {
    const { tool, args, script } = command;
    if (/^(tsc|tsgo)$/.test(tool)) return inPlaceOfTsc(draft, command);
    const tscAt = tool === "node" ? args.findIndex((arg) => tscFile.test(arg)) : -1;
    if (tscAt >= 0) return inPlaceOfTscFile(draft, command, tscAt);
    if (runsSources(command)) return withLoader(draft, command);
    // These check types with a compiler of their own, and before any plugin has run.
    const checksAlone =
      /^(vue-tsc|svelte-check)$/.test(tool) || (tool === "next" && args[0] === "build");
    const isDone = writesTypes.some((each) => each.script === script);
    return checksAlone && !isDone ? { before: "wrapsmith types", compiles: false } : undefined;
  });
}

const tscFile = /(^|[\\/])(typescript[\\/](bin[\\/]tsc|lib[\\/]_?tsc(\.js)?)|\.bin[\\/]tsc)$/;
const preloadFlags = ["--import", "--require", "-r", "--loader", "--experimental-loader"];
const preloadsOf = (command: ScriptCommand) => valuesOf(command, ...preloadFlags);
const isOtherCompiler = (name: string) => /^(ts-node|@swc-node|jiti|esbuild-register)\b/.test(name);

function runsSources(command: ScriptCommand): boolean {
  const { tool, args } = command;
  if (/^(tsx|ts-node(-esm|-dev)?)$/.test(tool)) return true;
  if (tool !== "node" && tool !== "nodemon") return false;
  // Given no files, Node's test runner finds those in TypeScript too.
  const findsTests = args.includes("--test") && !args.some((arg) => /^[^-].*\.[cm]?js$/.test(arg));
  const hasCompiler = preloadsOf(command).some(
    (name) => /^tsx\b/.test(name) || isOtherCompiler(name),
  );
  return findsTests || hasCompiler || args.some(isTypeScript);
}

function withLoader(draft: Draft, command: ScriptCommand): Outcome | undefined {
  const { tool, args, script } = command;
  const register = `${draft.name}/register`;
  const preloads = preloadsOf(command);
  draft.hasTools = true;
  if (preloads.includes(register) || args.some((arg) => arg.includes("ts-patch"))) return undefined;

  const byHand = (text: string) => ({ byHand: text, compiles: true });
  const node = `node --import ${register}`;
  if (tool === "nodemon") {
    const isConfigured = commandsOf(draft).some(
      (each) =>
        each.script === nodemonScript && (runsSources(each) || preloadsOf(each).includes(register)),
    );
    const files = args.filter(isTypeScript).join(" ");
    return isConfigured ? undefined : byHand(`nodemon --exec "${node}" ${files}`);
  }
  if ([tool, ...preloads].some(isOtherCompiler))
    return byHand([node, ...argumentsForNode(command)].join(" "));

  const needsDevelopment = [tool, ...preloads].some((name) => draft.isForDevelopment(name));
  if (!draft.isInProduction && !needsDevelopment && runsInProduction(draft, script))
    return byHand(inProduction(draft, `add "--import ${register}"`));
  const at = tool === "tsx" ? endOfTsxFlags(args) : 0;
  return { insert: { at, words: `--import ${register}` }, compiles: true };
}

/** tsx reads its own flags only up to the first word that is no flag, as the value of `--import` is. */
function endOfTsxFlags(args: readonly string[]): number {
  let end = args[0] === "watch" ? 1 : 0;
  for (let at = end; /^--?\w/.test(args[at] ?? ""); at++) {
    const arg = args[at]!;
    if (/^--(tsconfig|include|exclude|ignore)$/.test(arg) && at + 1 < args.length) end = ++at + 1;
    else if (/^--(tsconfig|include|exclude|ignore|no-?cache|clear-?screen)(=|$)/i.test(arg))
      end = at + 1;
  }
  return end;
}

const tsNodeFlagsWithValue =
  /^(-[PCOID]|--(project|compiler|compiler-?options|ignore|ignore-?diagnostics|cwd|dir|transpiler|scope-?dir|watch|ignore-watch|debounce|interval))$/i;

/** A command's arguments, without the flags and preloads of the compiler that our loader replaces. */
function argumentsForNode({ tool, args }: ScriptCommand): string[] {
  const kept: string[] = [];
  const rest = [...args];
  while (rest[0]?.startsWith("-")) {
    const arg = rest.shift()!;
    const [flag = "", joined] = arg.split(/=(.*)/s);
    if (preloadFlags.includes(flag)) {
      const name = joined ?? rest.shift() ?? "";
      if (!isOtherCompiler(name) && !name.startsWith("tsconfig-paths")) kept.push(flag, name);
    } else if (!tool.startsWith("ts-node") || /^(-[ep]|--(eval|print|inspect.*))$/.test(flag))
      kept.push(arg);
    else if (tsNodeFlagsWithValue.test(arg)) rest.shift();
  }
  return [...kept, ...rest].map((arg) => (/[\s"'*()]/.test(arg) ? JSON.stringify(arg) : arg));
}

/** As in `node --max-old-space-size=4096 node_modules/typescript/bin/tsc`. */
function inPlaceOfTscFile(draft: Draft, command: ScriptCommand, at: number): Outcome | undefined {
  const [flags, args] = [command.args.slice(0, at), command.args.slice(at + 1)];
  const outcome = inPlaceOfTsc(draft, { ...command, args });
  if (!outcome || "byHand" in outcome) return outcome;
  const bin = `node_modules/${draft.packageName}/${draft.packageName === draft.name ? "" : "packages/transformer/"}bin/wrapsmith.js`;
  const verb = outcome.tool!.replace("wrapsmith ", "");
  return { byHand: ["node", ...flags, bin, verb, ...args].join(" "), compiles: outcome.compiles };
}

/** Stock `tsc` leaves classes plain, and takes annotated private members for unused. */
function inPlaceOfTsc(draft: Draft, command: ScriptCommand): Outcome | undefined {
  const { args, isElsewhere } = command;
  if (asksOnlyTsc(args) || args.some((arg) => /^(-h|--help)$/.test(arg))) return undefined;
  const needsOnlyProduction = draft.isForProduction("typescript") && !draft.isInProduction;
  if (needsOnlyProduction && runsInProduction(draft, command.script))
    return { byHand: inProduction(draft, `use it in place of "${command.tool}"`), compiles: true };
  const noEmit = valuesOf({ ...command, args: [...args, "true"] }, "--noEmit")[0];
  const remove = args.length === 1 ? ["-b", "--build"] : [];
  if (noEmit !== undefined && !/^false$/.test(noEmit)) {
    const isBare = !args.includes("true");
    return { tool: "wrapsmith check", remove: isBare ? ["--noEmit"] : [], compiles: false };
  }
  // `build` honours `noEmit` too, so `check` is only the clearer name where that is sure.
  const [project = ".", ...others] = args.filter((arg) => !/^(-p|--project|-b|--build)$/.test(arg));
  const isSure = !isElsewhere && others.length === 0 && !project.startsWith("-");
  const emits = !isSure || mayEmit(path.resolve(draft.folder, project));
  return { tool: emits ? "wrapsmith build" : "wrapsmith check", remove, compiles: emits };
}

function mayEmit(target: string): boolean {
  const projects = projectsFrom(
    target.endsWith(".json") ? target : path.join(target, "tsconfig.json"),
  );
  const withFiles = projects.filter(({ config }) => config.fileNames.length > 0);
  return withFiles.length === 0 || withFiles.some(({ config }) => !config.options.noEmit);
}
