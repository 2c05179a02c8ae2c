/** What becomes of a script's `tsc`, `node`, `tsx` and `next` commands. */
import path from "node:path";
import type { Draft } from "./draft.js";
import { commandsOf, rewriteScripts, type Rewrite } from "./scripts.js";
import { projectsFrom } from "./tsconfig.js";

export function setUpCommands(draft: Draft): void {
  const register = `${draft.name}/register`;
  const writesTypes = commandsOf(draft).some(
    ([tool, verb]) => `${tool} ${verb}` === "wrapsmith types",
  );
  const rewrite: Rewrite = (words) => {
    const [tool = "", ...rest] = words;
    const runsSource = rest.some((word) => /^[^-].*\.[cm]?tsx?["']?$/.test(word));
    const isRunner = tool === "tsx" || (tool === "node" && (runsSource || rest.includes("tsx")));
    draft.hasTools ||= isRunner || /^(tsc|tspc|wrapsmith|ts-node)$/.test(tool);

    if (tool === "tsc") return inPlaceOfTsc(draft, rest);
    if (isRunner && !rest.includes(register)) {
      const verb = rest[0] === "watch" ? rest.splice(0, 1) : [];
      return { words: [tool, ...verb, "--import", register, ...rest], compiles: true };
    }
    if (tool === "ts-node" && !rest.join(" ").includes("ts-patch")) {
      return { byHand: `node --import ${register} ${rest.join(" ")}`, compiles: true };
    }
    // These check types with a compiler of their own, and before any plugin has run.
    const checksAlone =
      /^(vue-tsc|svelte-check|tsgo)$/.test(tool) || words.join(" ").startsWith("next build");
    return checksAlone && !writesTypes ? { words: ["wrapsmith types &&", ...words] } : undefined;
  };
  rewriteScripts(draft, rewrite);
}

/** Stock `tsc` leaves classes plain, and takes annotated private members for unused. */
function inPlaceOfTsc(draft: Draft, flags: readonly string[]): ReturnType<Rewrite> {
  const isProject = (flag: string) => /^(-p|--project|-b|--build)$/.test(flag);
  const projects = flags.filter(
    (flag, at) => !flag.startsWith("-") && isProject(flags[at - 1] ?? ""),
  );
  const isWatch = (flag: string) => /^(-w|--watch)$/.test(flag);
  const others = flags.filter(
    (flag) => !isProject(flag) && !isWatch(flag) && !projects.includes(flag) && flag !== "--noEmit",
  );
  if (others.some((flag) => /^(--init|-v|--version|--clean|--showConfig)$/.test(flag)))
    return undefined;

  const target = path.resolve(draft.folder, projects[0] ?? ".");
  const config = target.endsWith(".json") ? target : path.join(target, "tsconfig.json");
  const emits =
    !flags.includes("--noEmit") &&
    projectsFrom(config).some(
      ({ config: { options, fileNames } }) => fileNames.length > 0 && !options.noEmit,
    );
  const words = [
    ...["wrapsmith", emits || flags.some(isWatch) ? "build" : "check"],
    ...projects.flatMap((project) => ["-p", project]),
    ...(flags.some(isWatch) ? ["--watch"] : []),
  ];
  const isSafe =
    others.length === 0 &&
    projects.length < 2 &&
    !(flags.includes("--noEmit") && flags.some(isWatch));
  const byHand = `In place of "tsc ${flags.join(" ")}", run "${words.join(" ")}" with those options in the tsconfig, or tspc.`;
  return isSafe ? { words, compiles: emits } : { byHand, compiles: emits };
}
