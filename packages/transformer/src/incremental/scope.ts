/** Decides how much of a project a build has to redo. */
import type { OpenProject, Part } from "../model/build.js";
import { filesReadBy, staleFiles, type Snapshot } from "../model/dependencies.js";
import { stampOf, textIfPresent } from "../model/files.js";
import { mayAffectProjectProblems } from "../pipeline/project-problems.js";
import type { Cached } from "./cache-file.js";

export type Scope =
  | { readonly redo: "all" }
  | { readonly redo: "part"; readonly part: Part; readonly cached: Cached }
  | { readonly redo: "nothing"; readonly cached: Cached };

/** `cached` is from a build of the same files, with the same configs. */
export function scopeOf(project: OpenProject, now: Snapshot, cached: Cached | undefined): Scope {
  if (!cached) return { redo: "all" };
  const files = staleFiles(cached.snapshot, now);
  for (const [name, output] of cached.outputs) {
    if (output.state === "unwritten" || output.stamp === stampOf(name)) continue;
    // The output was edited or removed, or is that of a later build with errors.
    if (!output.sources.some((source) => now.files.has(source))) return { redo: "all" };
    for (const source of output.sources) files.add(source);
  }
  if (files.size === 0) return { redo: "nothing", cached };
  if (files.size >= now.files.size || project.options.outFile) return { redo: "all" };

  const part: Part = {
    files,
    context: new Set([...filesReadBy(now, files)].filter((name) => !files.has(name))),
    kept: new Map([...cached.findings].filter(([name]) => !files.has(name))),
    affectsProjectProblems: [...files].some(
      (name) => cached.projectWide.has(name) || isProjectWide(name),
    ),
  };
  return { redo: "part", part, cached };
}

/** Whether a file may bear on the project's own problems. Dropping the zeros makes UTF-16 readable. */
export function isProjectWide(fileName: string): boolean {
  const text = textIfPresent(fileName)?.replaceAll("\0", "");
  return text === undefined || mayAffectProjectProblems(text);
}
