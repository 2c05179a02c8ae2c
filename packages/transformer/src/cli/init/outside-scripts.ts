/** Names each `tsc` that is started from outside package.json, where `init` edits nothing. */
import { globSync } from "tinyglobby";
import type { Draft } from "./draft.js";
import { commandsOf } from "./scripts.js";

const recipes = [
  ...[
    "{,docker/,.docker/}{Dockerfile,Containerfile}*",
    "*.Dockerfile",
    "{Makefile,justfile,Procfile}",
  ],
  ...["{,scripts/}*.sh", ".github/workflows/*.{yml,yaml}", ".gitlab-ci.yml"],
];

/** As a command: `npx tsc`, `RUN tsc -b`, `execSync("tsc")`. Not `tsc-alias`, or a script `build:tsc`. */
const startsTsc =
  /(?:^|[\s"'`;&|(]|bin\/)(?<!\brun |\b(i|install|add) [^;&|]*)tsc(?=$|[\s"'`;&|)])/;
const emitsNothing = /--(noEmit|version|emitDeclarationOnly)\b|^\s*(#|\/\/|\/?\*|(- )?name:)/;

export function nameOutsideScripts(draft: Draft): void {
  if ([draft.manifest.wrapsmith?.ignore].flat().includes("tsc")) return;
  const programs = commandsOf(draft, "node", "tsx", "bun").flatMap(({ args }) =>
    args.filter((arg) => /^(?!-|.*node_modules).*\.[cm]?[jt]s$/.test(arg)),
  );
  const spawning = programs.filter((file) => /child_process|execa|zx/.test(draft.read(file) ?? ""));
  for (const file of new Set([...globSync(recipes, { cwd: draft.folder }), ...spawning])) {
    const lines = (draft.read(file) ?? "").split("\n");
    lines.forEach((line, at) => {
      if (startsTsc.test(line) && !emitsNothing.test(line)) draft.tell(file, adviceFor(at + 1));
    });
  }
}

const adviceFor = (line: number) =>
  `Line ${line} starts tsc, which leaves marked classes in plain mode. Write "wrapsmith build" in ` +
  `its place. If it compiles other code, add "wrapsmith": { "ignore": ["tsc"] } to package.json.`;
