/** Sorts the arguments of `build` and `check` into those that we act on and the compiler's own. */
import { UsageError } from "./config.js";

export interface Arguments {
  /** With `-b`, the projects to build. Otherwise the one that `-p` names, if any. */
  readonly projects: readonly string[];
  readonly switches: ReadonlySet<Switch>;
  /** For the compiler's parser: its options, their values, and source files. */
  readonly rest: readonly string[];
}

const switches = [
  "build",
  "watch",
  "force",
  "json",
  "pretty",
  "verbose",
  "dry",
  "stopBuildOnErrors",
] as const;
type Switch = (typeof switches)[number];

/** With these `tsc` compiles nothing, so it can answer by itself. */
const questions = /^--?(version|v|init|showConfig|listFilesOnly|all|clean)$/i;

/** `--project=a` and `-pa`. The compiler takes one dash before its own options too, as in `-pretty`. */
const joinedProject = /^(?:--project=|-p(?!(?:retty|roject|reserve\w+)$))(.+)/s;

const isBuildMode = (args: readonly string[]) => args.some((arg) => /^--?(b|build)$/i.test(arg));

export function asksOnlyTsc(args: readonly string[]): boolean {
  const isBuild = isBuildMode(args);
  return args.some((arg) => questions.test(arg) && !(isBuild && arg === "-v"));
}

export function sortArguments(args: readonly string[]): Arguments {
  const isBuild = isBuildMode(args);
  // As in `tsc`, `-d` is `--dry` after `-b`, and otherwise `--declaration`.
  const letters: Record<string, Switch | undefined> = {
    ...{ b: "build", w: "watch", f: "force" },
    ...(isBuild && { v: "verbose", d: "dry" }),
  };
  const found = { projects: [] as string[], switches: new Set<Switch>(), rest: [] as string[] };
  const queue = args.flatMap((arg) => {
    const project = joinedProject.exec(arg)?.[1];
    return project ? ["-p", project] : arg;
  });
  for (let arg = queue.shift(); arg !== undefined; arg = queue.shift()) {
    const name = /^--?(\w+)$/.exec(arg)?.[1]?.toLowerCase() ?? "";
    const known = letters[name] ?? switches.find((each) => each.toLowerCase() === name);
    if (known) {
      const value = /^(true|false)$/.test(queue[0] ?? "") ? queue.shift() : "true";
      if (value === "true") found.switches.add(known);
    } else if (name === "p" || name === "project") {
      const project = queue.shift();
      if (!project) throw new UsageError(`${arg} needs a tsconfig file, or the folder of one.`);
      found.projects.push(project);
    } else found.rest.push(arg);
  }
  return found;
}
