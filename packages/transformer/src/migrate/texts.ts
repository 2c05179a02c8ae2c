/** Gives the new text of each file under a plan. */
import type { SourceFile } from "ts-morph";
import { expand, type Expansion } from "./composed.js";
import { helpersPath, helpersText } from "./helpers.js";
import type { Edit } from "./model.js";
import { relativeModule, writesExtensions } from "./packages.js";
import type { Subject } from "./plan.js";
import { spliced, withImports, type Original } from "./rewrite.js";
import { helpersModule, spellingAt } from "./spelling.js";

export interface Source extends Original {
  readonly expansion: Expansion | undefined;
}

export interface Sources {
  readonly all: readonly Source[];
  readonly hasExtensions: boolean;
}

/** It puts each expansion into the project, so that edits count from that text. */
export function prepare(files: readonly SourceFile[]): Sources {
  const all = files.map((file) => ({
    name: file.getFilePath(),
    text: file.getFullText(),
    spelling: spellingAt(file),
    expansion: expand(file),
  }));
  for (const [at, { name, expansion }] of all.entries())
    if (expansion)
      files[at]!.getProject().createSourceFile(name, expansion.text, { overwrite: true });
  return { all, hasExtensions: writesExtensions(files) };
}

export function textsOf(
  { all, hasExtensions }: Sources,
  edits: readonly Edit[],
  ported: readonly Subject[],
) {
  const isPorted = ({ file, start }: Edit) =>
    ported.some((each) => each.file === file && each.start <= start && start < each.end);
  const edited = all.flatMap((source) => {
    const { name, expansion } = source;
    const own = edits.filter(({ file }) => file === name);
    if (own.length === 0) return [];
    if (expansion) own.push(expansion.cleanUp, ...expansion.undos.filter((it) => !isPorted(it)));
    return { source, text: spliced(expansion?.text ?? source.text, own) };
  });

  const names = all.map(({ name }) => name);
  const users = edited
    .filter(({ source, text }) => withImports(text, source, helpersModule).added.has(helpersModule))
    .map(({ source }) => source);
  const helpers = helpersPath(
    names,
    users.map(({ name }) => name),
  );
  const texts = new Map<string, string>();
  const imported = new Set<string>();
  if (users[0] && !names.includes(helpers))
    texts.set(helpers, helpersText.replaceAll("\n", users[0].spelling.newline));
  for (const { source, text } of edited) {
    const done = withImports(text, source, relativeModule(source.name, helpers, hasExtensions));
    texts.set(source.name, done.text);
    for (const module of done.added) imported.add(module);
  }
  return { texts, imported };
}
