/** Reads and edits the commands in package.json's scripts, and those that wireit and nodemon run. */
import { findNodeAtLocation, parse, parseTree } from "jsonc-parser";
import type { Draft, NodemonConfig } from "./draft.js";
import { editScript, type Change, type Command } from "./shell.js";

export interface ScriptCommand extends Command {
  readonly script: string;
}

/** A change to a command, or what the user has to do instead. */
export type Outcome = (Change | { readonly byHand: string }) & { readonly compiles: boolean };

interface Script {
  readonly name: string;
  readonly text: string;
  /** The JSON file that holds it, and the keys that lead to it there. */
  readonly file: string;
  readonly keys: readonly string[];
}

/** The name that the commands in nodemon's configs go by. */
export const nodemonScript = "nodemon exec";

export function scriptsOf(draft: Draft): Script[] {
  const at = (name: string, file: string, keys: string[], text: unknown): Script[] =>
    typeof text === "string" ? [{ name, text, file, keys }] : [];
  const ofNodemon = (file: string, keys: string[], config: NodemonConfig | undefined) => [
    ...at(nodemonScript, file, [...keys, "exec"], config?.exec),
    ...at(nodemonScript, file, [...keys, "execMap", "ts"], config?.execMap?.ts),
  ];
  const { scripts, wireit, nodemonConfig } = draft.manifest;
  return [
    ...Object.entries({ ...scripts }).flatMap(([name, text]) =>
      at(name, "package.json", ["scripts", name], text),
    ),
    ...Object.entries({ ...wireit }).flatMap(([name, task]) =>
      at(name, "package.json", ["wireit", name, "command"], task?.command),
    ),
    ...ofNodemon("package.json", ["nodemonConfig"], nodemonConfig),
    ...draft
      .find(/^nodemon([.-].*)?\.json$/)
      .flatMap((file) => ofNodemon(file, [], parse(draft.read(file) ?? "") as NodemonConfig)),
  ];
}

const isAmong = (scripts: readonly Script[]) => (name: string) =>
  scripts.some((each) => each.name === name);

export function commandsOf(draft: Draft, ...tools: string[]): ScriptCommand[] {
  const found: ScriptCommand[] = [];
  const scripts = scriptsOf(draft);
  for (const { name: script, text } of scripts)
    editScript(
      draft.shell,
      text,
      isAmong(scripts),
      (command) => void found.push({ ...command, script }),
    );
  return found.filter(({ tool }) => tools.length === 0 || tools.includes(tool));
}

/** The values of a flag, as in `--config a.js` and `--config=a.js`. */
export function valuesOf({ args }: Command, ...flags: string[]): string[] {
  return args.flatMap((arg, at) => {
    const [flag = "", value = args[at + 1]] = arg.split(/=(.*)/s);
    return flags.includes(flag) && value !== undefined ? value : [];
  });
}

export function rewriteScripts(
  draft: Draft,
  rewrite: (command: ScriptCommand) => Outcome | undefined,
): void {
  const scripts = scriptsOf(draft);
  for (const { name: script, text: before, file, keys } of scripts) {
    let compiles = false;
    const after = editScript(draft.shell, before, isAmong(scripts), (command) => {
      const outcome = rewrite({ ...command, script });
      if (outcome && "byHand" in outcome) {
        const what = `a change to the script "${script}"`;
        return void draft.ask({ file, what, compiles: outcome.compiles }, outcome.byHand);
      }
      compiles ||= !!outcome?.compiles;
      return outcome;
    });
    if (after === before) continue;
    const text = draft.read(file)!;
    const { offset, length } = findNodeAtLocation(parseTree(text)!, [...keys])!;
    const quoted = JSON.stringify(after);
    draft.write(
      { file, what: `the script "${script}": ${quoted}`, compiles },
      text.slice(0, offset) + quoted + text.slice(offset + length),
    );
  }
}
