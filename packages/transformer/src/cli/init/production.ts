/** Finds the scripts that run in production, where development packages may be absent. */
import picomatch from "picomatch";
import type { Draft } from "./draft.js";
import { commandsOf, nodemonScript, scriptsOf, type ScriptCommand } from "./scripts.js";

/** Whether the script starts the server, by convention, or is run by one that does. */
export function runsInProduction(draft: Draft, script: string): boolean {
  const scripts = scriptsOf(draft);
  const names = scripts.map(({ name }) => name);
  const commands = commandsOf(draft);
  const found = new Set(scripts.filter(startsServer).map(({ name }) => name));
  for (const name of found) {
    const patterns = [
      ...commands.filter((each) => each.script === name).flatMap(scriptsRunBy),
      ...[draft.manifest.wireit?.[name]?.dependencies ?? []]
        .flat()
        .map((each) => (typeof each === "string" ? each : each.script)),
      ...[`pre${name}`, `post${name}`],
    ].filter((pattern): pattern is string => !!pattern);
    for (const other of names) if (picomatch.isMatch(other, patterns)) found.add(other);
  }
  return found.has(script);
}

function startsServer({ name, text }: { name: string; text: string }): boolean {
  if (/^(start|((start|serve|server)[:-])?prod(uction)?|start:prod\w*)$/.test(name)) return true;
  // Builds and tests set it too, so the name has to agree.
  return /^(start|serve|server)\b/.test(name) && /\bNODE_ENV=["']?production\b/.test(text);
}

/** The names, or patterns of names, of the package's scripts that a command may run. */
function scriptsRunBy({ tool, args, isElsewhere }: ScriptCommand): readonly string[] {
  if (isElsewhere) return [];
  if (tool === "nodemon") return [nodemonScript];
  const words = args.filter((arg) => !/^(-.*|run|run-script)$/.test(arg));
  if (/^(run-[sp]|npm-run-all2?)$/.test(tool)) return words;
  if (/^(npm|pnpm|yarn|bun)$/.test(tool) || (tool === "node" && args.includes("--run")))
    return words.slice(0, 1);
  // The shorthand of concurrently.
  return /^(?:npm|pnpm|yarn|bun):(.+)/.exec(tool)?.slice(1) ?? [];
}

export function inProduction({ name }: Draft, mend: string): string {
  return (
    `It runs in production, where ${name} is not installed. Run the output of "wrapsmith build" ` +
    `there, or make that package a dependency and ${mend}.`
  );
}
