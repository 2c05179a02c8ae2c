/** Reads and edits the commands in package.json's scripts. */
import { findNodeAtLocation, parseTree } from "jsonc-parser";
import type { Draft } from "./draft.js";
import { editScript, type Change, type Command } from "./shell.js";

export interface ScriptCommand extends Command {
  readonly script: string;
}

/** A change to a command, or what the user has to do instead. */
export type Outcome = (Change | { readonly byHand: string }) & { readonly compiles: boolean };

function scriptsOf({ manifest: { scripts } }: Draft): Map<string, string> {
  const entries = Object.entries({ ...scripts });
  return new Map(
    entries.filter((entry): entry is [string, string] => typeof entry[1] === "string"),
  );
}

export function commandsOf(draft: Draft, ...tools: string[]): ScriptCommand[] {
  const found: ScriptCommand[] = [];
  const scripts = scriptsOf(draft);
  for (const [script, text] of scripts)
    editScript(
      draft.shell,
      text,
      (name) => scripts.has(name),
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

/** By convention these start the server, where only production packages may be installed. */
export const runsInProduction = (script: string) => /^start(:prod\w*)?$/.test(script);

export function rewriteScripts(
  draft: Draft,
  rewrite: (command: ScriptCommand) => Outcome | undefined,
): void {
  const scripts = scriptsOf(draft);
  for (const [script, before] of scripts) {
    let compiles = false;
    const after = editScript(
      draft.shell,
      before,
      (name) => scripts.has(name),
      (command) => {
        const outcome = rewrite({ ...command, script });
        if (outcome && "byHand" in outcome) {
          const what = `a change to the script "${script}"`;
          return void draft.ask(
            { file: "package.json", what, compiles: outcome.compiles },
            outcome.byHand,
          );
        }
        compiles ||= !!outcome?.compiles;
        return outcome;
      },
    );
    if (after === before) continue;
    const text = draft.read("package.json")!;
    const { offset, length } = findNodeAtLocation(parseTree(text)!, ["scripts", script])!;
    const quoted = JSON.stringify(after);
    draft.write(
      { file: "package.json", what: `the script "${script}": ${quoted}`, compiles },
      text.slice(0, offset) + quoted + text.slice(offset + length),
    );
  }
}
