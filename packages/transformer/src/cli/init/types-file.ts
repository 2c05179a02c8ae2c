/** Writes each project's types file, in a place where its tsconfig takes it in. */
import { findNodeAtLocation, parseTree } from "jsonc-parser";
import fs from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import { isBelow } from "../../model/files.js";
import { isTypesFile, typesFileName } from "../../model/source.js";
import { isHandWritten, typesFilesOf } from "../../pipeline/types-file.js";
import type { Project } from "../../project/project.js";
import type { Draft } from "./draft.js";
import { append } from "./json-edits.js";

interface Specs {
  readonly include: readonly string[];
  readonly exclude: readonly string[] | undefined;
}

type Licence = "may edit the tsconfig" | "leaves the tsconfig";

export function setUpTypesFile(draft: Draft, project: Project, licence: Licence): void {
  const { fileNames } = project.config;
  if (fileNames.length === 0 && project.config.projectReferences?.length) return;
  const { injections } = project.analysis;
  const place = fileNames.find(isTypesFile) ?? placeFor(draft, project, licence);
  const sources = [...project.record.files.keys(), ...(place ? [place] : [])];
  for (const file of sources.filter(isTypesFile)) nameIfHandWritten(draft, file);
  for (const [file, text] of typesFilesOf(sources, injections, (name) => draft.read(name))) {
    draft.write({ file, what: "the getters, for tools that load no plugin" }, text);
  }
  for (const [file, all] of injections) {
    if (all.every(({ isGetter, merge }) => merge || !isGetter)) continue;
    draft.tell(
      file,
      `It has a marked class that other files cannot name, or whose marker they ` +
        `cannot. Export both, or tools that load no plugin will not see its getter.`,
    );
  }
}

export function nameIfHandWritten(draft: Draft, file: string): void {
  if (!isHandWritten(draft.read(file))) return;
  draft.tell(
    file,
    `Wrapsmith did not write this file, and leaves it as it is. But it takes a file of this name ` +
      `for empty, and needs the name for the getters. Rename it, and run "wrapsmith types".`,
  );
}

function placeFor(draft: Draft, project: Project, licence: Licence): string | undefined {
  const { config, configPath, analysis } = project;
  const folder = path.posix.dirname(configPath);
  const { include = ["**/*"], exclude, files } = config.raw as Record<string, string[] | undefined>;
  const marked = [...analysis.injections.keys()];
  const wide = Object.keys(config.wildcardDirectories ?? {});
  // `src` comes first, since a second tsconfig, for the build, often has only that.
  const candidates = (wide.length > 0 ? [`${folder}/src`, ...wide, folder] : [])
    .filter((each) => fs.existsSync(each))
    .map((each) => `${each}/${typesFileName}`)
    .filter((name) => isIncluded(path.posix.relative(folder, name), { include, exclude }));
  const coversAll = (name: string) => marked.every((it) => isBelow(path.posix.dirname(name), it));
  const found = candidates.find(coversAll) ?? candidates[0];
  if (found || marked.length === 0) return found;

  const text = draft.read(configPath)!;
  const list = findNodeAtLocation(parseTree(text)!, [files ? "files" : "include"]);
  const step = { file: configPath, what: "the types file" };
  if (list && licence === "may edit the tsconfig")
    draft.write(step, append(text, list, `"${typesFileName}"`));
  else
    draft.ask(
      step,
      `"${files || !list ? "files" : "include"}": [${list ? "..., " : ""}"${typesFileName}"],`,
    );
  return `${folder}/${typesFileName}`;
}

function isIncluded(name: string, { include, exclude = [] }: Specs): boolean {
  // As in a tsconfig, a pattern that ends in a bare name stands for all that is below it.
  const globs = (specs: readonly string[]) =>
    specs
      .map((spec) => path.posix.normalize(spec).replace(/\/$/, ""))
      .flatMap((spec) => [spec, path.posix.join(spec, "**")]);
  return include.length > 0 && picomatch.isMatch(name, globs(include), { ignore: globs(exclude) });
}
