/** Finds and edits the commands in a shell script, through the wrappers that start other commands. */
import type * as Unbash from "unbash" with { "resolution-mode": "import" };
import { Rewritten, type Replacement } from "../../text/rewrite.js";

export type ShellParser = typeof Unbash;

/** It is an ES module, which `require` cannot load under Yarn's Plug'n'Play. */
export const loadShellParser = (): Promise<ShellParser> => import("unbash");

interface Word {
  readonly pos: number;
  readonly end: number;
  /** As it is written, and with its quotes taken off. */
  readonly text: string;
  readonly value: string;
}

export interface Command {
  /** Without a folder, as in `node_modules/.bin/tsc`, or a version, as in `npx tsx@4`. */
  readonly tool: string;
  readonly args: readonly string[];
  /** It runs after a `cd`, or in other packages of a workspace. */
  readonly isElsewhere: boolean;
}

export interface Change {
  /** It takes the place of the tool's name. */
  readonly tool?: string;
  /** Words to put in after the tool's first `at` arguments. */
  readonly insert?: { readonly at: number; readonly words: string };
  readonly remove?: readonly string[];
  /** A command to run first. */
  readonly before?: string;
}

export type Visit = (command: Command) => Change | undefined;

/** The commands that run the rest of their line, each with its flags that take a value. */
const wrappers: Record<string, string | undefined> = {
  ...{ time: "", exec: "", nice: "-n", env: "-u", "cross-env": "", bunx: "-p --package" },
  ...{
    npx: "-p --package -w --workspace",
    "bun x": "-p --package",
    "yarn exec": "",
    "yarn dlx": "-p",
  },
  ...{ "npm exec": "--package -w --workspace", "pnpm exec": "", "pnpm dlx": "--package" },
  ...{ dotenv: "-e -v -c", "dotenvx run": "-f -e --env-file --env", "env-cmd": "-f -e --file" },
  c8: "-r --reporter -x --exclude -n --include -o --reports-dir -c --config --src --lines --branches --functions --statements",
  nyc: "-r --reporter -x --exclude -n --include -e --extension --report-dir --lines --branches --functions --statements",
};
const concurrentlyFlags =
  "-n --names -c --prefix-colors -p --prefix -s --success -m --max-processes --restart-tries --restart-after --hide";
const pnpmFlags = "-F --filter -C --dir";
/** After `yarn` or `pnpm`, any other word is a script or a tool. */
const ownVerbs =
  /^(-.*|run|install|i|add|remove|test|start|pack|publish|workspaces?|version|audit|dedupe|prune|update|link|config|cache|store|npm|deploy)$/;

/** `isScript` tells `yarn build`, which runs a script, from `yarn tsc`, which runs a tool. */
export function editScript(
  parser: ShellParser,
  script: string,
  isScript: (name: string) => boolean,
  visit: Visit,
): string {
  function edit(text: string, outer: Omit<Command, "tool">): string {
    const tree = parser.parse(text);
    if (tree.errors?.length) return (visit({ ...outer, tool: text }), text);
    const replacements: Replacement[] = [];
    let { isElsewhere } = outer;
    for (const { start, words } of simpleCommandsIn(parser, tree)) {
      const inner = unwrap(words, isScript);
      const [name, ...args] = inner.words;
      if (!name) continue;
      const tool = toolOf(name);
      const place = { isElsewhere: isElsewhere || inner.isElsewhere };
      isElsewhere ||= tool === "cd";
      const nested = scriptsAmong(tool, args);
      for (const word of nested) {
        // nodemon appends its other arguments to the command that it runs.
        const appended =
          tool === "nodemon"
            ? args.filter((it) => it !== word && /^[^-].*\.\w+$/.test(it.value))
            : [];
        const edited = edit(word.value, { ...place, args: appended.map(({ value }) => value) });
        if (edited !== word.value) replacements.push(replace(word, quoted(edited, word)));
      }
      if (nested.length > 0) continue;
      const change = visit({
        ...place,
        tool,
        args: [...args.map(({ value }) => value), ...outer.args],
      });
      if (change) replacements.push(...spell(change, start, name, args));
    }
    return new Rewritten(text, replacements).text;
  }
  return edit(script, { args: [], isElsewhere: false });
}

function simpleCommandsIn(
  parser: ShellParser,
  root: Unbash.SyntaxNode,
): { start: number; words: Word[] }[] {
  const found: { start: number; words: Word[] }[] = [];
  (function walk(node: Unbash.SyntaxNode): void {
    if (node.type === "Command" && node.name) {
      const args = node.args.map((it) =>
        it.type === "Word" ? it : { pos: it.pos, end: it.end, text: it.text, value: it.text },
      );
      found.push({ start: node.pos, words: [node.name, ...args] });
    }
    parser.forEachChild(node, walk);
  })(root);
  return found;
}

const toolOf = ({ value }: Word) => value.replace(/^.*\.bin[\\/]/, "").replace(/(?<=.)@[^/]*$/, "");

/** The words of the command that a line runs in the end. */
function unwrap(
  line: readonly Word[],
  isScript: (name: string) => boolean,
): { words: readonly Word[]; isElsewhere: boolean } {
  const [first, ...rest] = line;
  const name = first ? toolOf(first) : "";
  const [verb, ...afterVerb] = name === "pnpm" ? afterFlags(rest, pnpmFlags) : rest;
  const [alone, withVerb] = [wrappers[name], wrappers[`${name} ${verb?.value}`]];
  const runsTool =
    /^(yarn|pnpm)$/.test(name) &&
    verb === rest[0] &&
    verb &&
    !ownVerbs.test(verb.value) &&
    !isScript(verb.value);
  let words: readonly Word[];
  if (typeof alone === "string") words = afterFlags(rest, alone);
  else if (typeof withVerb === "string") words = afterFlags(afterVerb, withVerb);
  else if (runsTool) words = [verb, ...afterVerb];
  else return { words: line, isElsewhere: false };

  const flags = line.slice(0, line.length - words.length).map(({ value }) => value);
  const moves =
    /^(pnpm|npm|npx)$/.test(name) &&
    flags.some((it) => /^(-[rFCw]|--(recursive|filter|dir|workspace))/.test(it));
  const inner = unwrap(words, isScript);
  return { ...inner, isElsewhere: inner.isElsewhere || moves };
}

/** What follows a wrapper's own flags and `NAME=value` words. */
function afterFlags(words: readonly Word[], takingValues: string): readonly Word[] {
  for (let at = 0; at < words.length; at++) {
    const { value } = words[at]!;
    if (value === "--") return words.slice(at + 1);
    if (!/^-|^\w+=/.test(value)) return words.slice(at);
    if (takingValues.split(" ").includes(value) && words[at + 1]?.value !== "--") at++;
  }
  return [];
}

/** The arguments that are scripts themselves. */
function scriptsAmong(tool: string, args: readonly Word[]): readonly Word[] {
  const after = (flag: RegExp) => args.filter((_, at) => flag.test(args[at - 1]?.value ?? ""));
  if (/^(sh|bash|zsh)$/.test(tool)) return after(/^-\w*c$/);
  if (tool === "nodemon") return after(/^(-x|--exec)$/);
  if (tool === "cross-env-shell") return afterFlags(args, "").slice(0, 1);
  if (!/^conc(urrently)?$/.test(tool)) return [];
  const valued = new Set(concurrentlyFlags.split(" "));
  return args.filter(
    ({ value }, at) => !value.startsWith("-") && !valued.has(args[at - 1]?.value ?? ""),
  );
}

const replace = ({ pos, end }: Pick<Word, "pos" | "end">, text: string): Replacement => ({
  start: pos,
  end,
  code: [text],
});

/** Double quotes unless the word had single ones, since only those work on Windows too. */
function quoted(script: string, { text }: Word): string {
  return text.startsWith("'") && !script.includes("'")
    ? `'${script}'`
    : `"${script.replace(/["\\]/g, "\\$&")}"`;
}

function spell(
  { tool, insert, remove = [], before }: Change,
  start: number,
  name: Word,
  args: readonly Word[],
) {
  const words = [name, ...args];
  const insertAt = (pos: number, text: string) => replace({ pos, end: pos }, text);
  return [
    ...(before ? [insertAt(start, `${before} && `)] : []),
    ...(tool ? [replace(name, tool)] : []),
    ...(insert ? [insertAt(words[insert.at]!.end, ` ${insert.words}`)] : []),
    ...args.flatMap(({ value, end }, at) =>
      remove.includes(value) ? replace({ pos: words[at]!.end, end }, "") : [],
    ),
  ];
}
