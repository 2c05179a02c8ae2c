/** What becomes of a script's compilers, runners and type checkers. */
import path from "node:path";
import { asksOnlyTsc } from "../arguments.js";
import type { Draft } from "./draft.js";
import { commandsOf, rewriteScripts, runsInProduction, valuesOf } from "./scripts.js";
import type { Outcome, ScriptCommand } from "./scripts.js";
import { projectsFrom } from "./tsconfig.js";

export const isTypeScript = (arg: string) => /^[^-].*\.([cm]?tsx?|\{[\w,]*ts[\w,]*\})$/.test(arg);

export function setUpCommands(draft: Draft): void {
  const writesTypes = commandsOf(draft, "wrapsmith").filter(({ args }) => args[0] === "types");
  draft.hasTools ||= commandsOf(draft, "tsc", "tspc", "wrapsmith").length > 0;
  rewriteScripts(draft, (command) => {
    const { tool, args, script } = command;
    if (/^(tsc|tsgo)$/.test(tool)) return inPlaceOfTsc(draft, command);
    if (runsSources(command)) return withLoader(draft, command);
    // These check types with a compiler of their own, and before any plugin has run.
    const checksAlone =
      /^(vue-tsc|svelte-check)$/.test(tool) || (tool === "next" && args[0] === "build");
    const isDone = writesTypes.some((each) => each.script === script);
    return checksAlone && !isDone ? { before: "wrapsmith types", compiles: false } : undefined;
  });
}

const preloadsOf = (command: ScriptCommand) =>
  valuesOf(command, "--import", "--require", "-r", "--loader", "--experimental-loader");

function runsSources(command: ScriptCommand): boolean {
  const { tool, args } = command;
  if (/^(tsx|ts-node(-esm|-dev)?)$/.test(tool)) return true;
  if (tool !== "node" && tool !== "nodemon") return false;
  // Given no files, Node's test runner finds those in TypeScript too.
  const findsTests = args.includes("--test") && !args.some((arg) => /^[^-].*\.[cm]?js$/.test(arg));
  const hasCompiler = preloadsOf(command).some((name) =>
    /^(tsx|ts-node|@swc-node|jiti|esbuild-register)\b/.test(name),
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
  const files = args.filter(isTypeScript).join(" ");
  if (tool === "nodemon") return byHand(`nodemon --exec "${node}" ${files}`);
  const isOtherCompiler = (name: string) =>
    /^(ts-node|@swc-node|jiti|esbuild-register)\b/.test(name);
  if ([tool, ...preloads].some(isOtherCompiler)) return byHand(`${node} ${files}`);

  const needsDevelopment = [tool, ...preloads].some((name) => draft.isForDevelopment(name));
  if (runsInProduction(script) && !draft.isInProduction && !needsDevelopment)
    return byHand(inProduction(draft, `--import ${register}`));
  const at = tool === "tsx" && args[0] === "watch" ? 1 : 0;
  return { insert: { at, words: `--import ${register}` }, compiles: true };
}

export function inProduction({ name }: Draft, flag: string): string {
  return (
    `It runs in production, where ${name} is not installed. Run the output of "wrapsmith build" ` +
    `there, or make that package a dependency and add "${flag}".`
  );
}

/** Stock `tsc` leaves classes plain, and takes annotated private members for unused. */
function inPlaceOfTsc(draft: Draft, command: ScriptCommand): Outcome | undefined {
  const { args, isElsewhere } = command;
  if (asksOnlyTsc(args) || args.some((arg) => /^(-h|--help)$/.test(arg))) return undefined;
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
