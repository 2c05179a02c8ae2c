/** Edits the commands in package.json's scripts that would fail, or leave the code plain. */
import { findNodeAtLocation, parseTree, type Node } from "jsonc-parser";
import type { Draft } from "./draft.js";

/** A simple command, as its words. Its leading `NAME=value` and `npx` are not among them. */
type Words = readonly string[];

/** Gives a command's new words, or the reason why it has to be edited by hand. */
export type Rewrite = (
  words: Words,
) => { words?: Words; byHand?: string; compiles?: boolean } | undefined;

const command =
  /(^|&&|\|\||[;|])(\s*(?:(?:\w+=\S*|npx|cross-env)\s+)*)((?:"[^"]*"|'[^']*'|[^&|;"'])*[^\s&|;"']|(?:"[^"]*"|'[^']*'|[^&|;"'])*["'])/g;
const wordsOf = (text: string) => text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];

function scriptsOf(draft: Draft): { name: string; node: Node }[] {
  const root = parseTree(draft.read("package.json") ?? "");
  const entries = (root && findNodeAtLocation(root, ["scripts"])?.children) ?? [];
  return entries.flatMap(({ children: [key, node] = [] }) =>
    key && node?.type === "string" ? { name: String(key.value), node } : [],
  );
}

export function commandsOf(draft: Draft): Words[] {
  return scriptsOf(draft).flatMap(({ node }) =>
    Array.from(String(node.value).matchAll(command), (found) => wordsOf(found[3]!)),
  );
}

export function runsTool(draft: Draft, tool: string): boolean {
  return commandsOf(draft).some(([first]) => first === tool);
}

export function rewriteScripts(draft: Draft, rewrite: Rewrite): void {
  for (let index = 0; index < scriptsOf(draft).length; index++) {
    const { name, node } = scriptsOf(draft)[index]!;
    let compiles = false;
    const script = String(node.value).replace(
      command,
      (all, joint: string, lead: string, text: string) => {
        const outcome = rewrite(wordsOf(text));
        compiles ||= !!outcome?.compiles;
        if (outcome?.byHand) {
          const what = `a change to the script "${name}"`;
          draft.ask({ file: "package.json", what, byHand: [outcome.byHand], compiles });
        }
        return outcome?.words ? joint + lead + outcome.words.join(" ") : all;
      },
    );
    if (script === node.value) continue;
    const text = draft.read("package.json")!;
    const quoted = JSON.stringify(script);
    draft.write(
      { file: "package.json", what: `the script "${name}": ${quoted}`, compiles },
      text.slice(0, node.offset) + quoted + text.slice(node.offset + node.length),
    );
  }
}
