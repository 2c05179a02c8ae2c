/**
 * Builds a project, or only what has changed since its last good build. Whatever cannot be traced
 * through imports (a new file, an option, a package, a global declaration) makes it a full build.
 */
import fs from "node:fs";
import type { Build, OpenProject, Report, Toolchain, Wanted } from "../model/build.js";
import { writeIfChanged } from "../model/files.js";
import { isError } from "../model/problems.js";
import { mayDeclareAnnotation } from "../pipeline/project-problems.js";
import { typesFilesOf } from "../pipeline/types-file.js";
import { ownDigest } from "../version.js";
import {
  cacheFileFor,
  digest,
  readCache,
  writeCache,
  type Cached,
  type Source,
} from "./cache-file.js";
import { affectedBy, inputsOf, look, stampOf } from "./changes.js";

export interface Request {
  readonly configPath: string;
  readonly wanted: Wanted;
  /** Takes the outputs that are not to be written, and holds those of referenced projects. */
  readonly unwritten: Map<string, string>;
  /** Ignores the cache. */
  readonly force: boolean;
  readonly progress: (step: string) => void;
}

export interface Outcome {
  readonly reports: readonly Report[];
  /** The files that were read, and those that are written, for a watcher. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

export function rebuild(toolchain: Toolchain, request: Request): Outcome {
  const since = Date.now();
  const project = toolchain.open(request.configPath);
  try {
    return rebuildOpen(project, request, since);
  } finally {
    project.close();
  }
}

function rebuildOpen(project: OpenProject, request: Request, since: number): Outcome {
  const { configPath, wanted, unwritten, force } = request;
  const writes = wanted === "everything";
  const cacheFile = cacheFileFor(configPath, wanted);
  const names = inputsOf(project);
  const key = digest(JSON.stringify([ownDigest(), project.settings, project.roots, names]));
  const found = cacheFile && !force ? readCache(cacheFile) : undefined;
  const cached = found?.key === key ? found : undefined;
  const inputs = Object.fromEntries(
    names.map((name) => [name, look(name, cached?.inputs[name], unwritten.get(name), since)]),
  );

  const isStale = (name: string) =>
    inputs[name]!.hash !== cached?.inputs[name]?.hash ||
    (writes &&
      !!cached.sources[name]?.outputs.some((output) => stampOf(output) !== cached.outputs[output]));
  const stale = cached && names.filter(isStale);
  const part =
    cached && stale && (stale.length === 0 || project.isDivisible)
      ? affectedBy(stale, cached)
      : undefined;
  const { build, earlier } = buildPart(project, request, part && cached && { part, cached });

  const outputs = { ...earlier?.outputs };
  request.progress("Writing");
  for (const [name, text] of build.outputs) {
    if (writes) writeIfChanged(name, text);
    outputs[name] = writes ? stampOf(name) : text;
  }
  for (const [name, text] of writes ? [] : Object.entries(outputs)) unwritten.set(name, text!);

  const next = merged(build, earlier);
  const injections = new Map(
    Object.entries(next.sources).map(([name, source]) => [name, source!.injections]),
  );
  const types = writes ? typesFilesOf(project.roots, injections) : new Map<string, string>();
  for (const [name, text] of types) writeIfChanged(name, text);

  const reports = [
    ...next.reports,
    ...Object.values(next.sources).flatMap((source) => source!.reports),
  ];
  // After an error, the next build starts from the last good one, and so meets the error again.
  const isNews =
    build.files.size > 0 || names.some((name) => inputs[name] !== cached?.inputs[name]);
  if (cacheFile && isNews && !reports.some(isError))
    writeCache(cacheFile, { key, inputs, outputs, ...next });
  return { reports, inputs: names, outputs: [...Object.keys(outputs), ...types.keys()] };
}

const nothing: Build = {
  reports: [],
  projectReports: undefined,
  outputs: new Map(),
  files: new Map(),
};

/** `earlier` is set where its other files still hold. */
function buildPart(
  project: OpenProject,
  { wanted, progress }: Request,
  known: { part: ReadonlySet<string>; cached: Cached } | undefined,
): { build: Build; earlier?: Cached } {
  if (known) {
    const { part: files, cached } = known;
    if (files.size === 0) return { build: nothing, earlier: cached };
    const earlier = new Map(Object.entries(cached.sources as Record<string, Source>));
    const redoesProject = [...files].some((name) => earlier.get(name)!.declares || declares(name));
    const build = project.build(wanted, progress, { files, earlier, redoesProject });
    if (![...build.files.values()].some(({ isGlobal }) => isGlobal))
      return { build, earlier: cached };
  }
  return { build: project.build(wanted, progress) };
}

const declares = (name: string) =>
  fs.existsSync(name) && mayDeclareAnnotation(fs.readFileSync(name, "utf8").replaceAll("\0", ""));

function merged(build: Build, earlier: Cached | undefined): Pick<Cached, "sources" | "reports"> {
  const byFile = new Map<string | undefined, Report[]>();
  for (const report of build.reports) {
    const file = build.files.has(report.file ?? "") ? report.file : undefined;
    if (!byFile.get(file)?.push(report)) byFile.set(file, [report]);
  }
  const sources = { ...earlier?.sources };
  for (const [name, file] of build.files)
    sources[name] = { ...file, reports: byFile.get(name) ?? [], declares: declares(name) };
  return {
    sources,
    reports: [
      ...(byFile.get(undefined) ?? []),
      ...(build.projectReports ?? earlier?.reports ?? []),
    ],
  };
}
