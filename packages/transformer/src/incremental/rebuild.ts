/**
 * Builds a project, or only what has changed since its last good build. A build with errors is never
 * cached: the next one starts from the last good one again, and so meets each error that is left.
 */
import path from "node:path";
import type { Build, CommandLine, OpenProject, Report, Toolchain, Wanted } from "../model/build.js";
import type { DependencyRecord } from "../model/dependencies.js";
import { digest } from "../model/digest.js";
import { foldersUpFrom, stampOf, statsOf, textIfPresent, writeIfChanged } from "../model/files.js";
import { isError } from "../model/problems.js";
import { typesFilesOf } from "../pipeline/types-file.js";
import { ownDigest } from "../version.js";
import {
  cacheFileFor,
  readCache,
  writeCache,
  type CachedOutput,
  type Results,
} from "./cache-file.js";
import { isProjectWide, scopeOf, type Scope } from "./scope.js";

export interface Request {
  readonly configPath: string;
  readonly commandLine: CommandLine;
  readonly wanted: Wanted;
  /** Takes the outputs that are not to be written, and holds those of referenced projects. */
  readonly unwritten: Map<string, string>;
  /** Ignores the cache. */
  readonly force: boolean;
  /** Asks for `Outcome.lookups`, which take time to list. */
  readonly isWatched: boolean;
  readonly progress: (step: string) => void;
}

export interface Outcome {
  readonly options: OpenProject["options"];
  readonly reports: readonly Report[];
  readonly sources: readonly string[];
  readonly outputs: readonly string[];
  /** The other paths whose change, creation or removal could change the outcome. */
  readonly lookups: readonly string[];
  readonly includedFolders: readonly string[];
  /** The same for two builds of the same input. */
  readonly fingerprint: string;
}

export function rebuild(toolchain: Toolchain, request: Request): Outcome {
  const started = Date.now();
  const project = toolchain.open(request.configPath, request.commandLine);
  try {
    return rebuildOpen(project, request, started);
  } finally {
    project.close();
  }
}

function rebuildOpen(project: OpenProject, request: Request, started: number): Outcome {
  const { configPath, commandLine, wanted, force } = request;
  const cacheFile = project.hasPredicate
    ? undefined
    : cacheFileFor(configPath, [wanted, commandLine]);
  const maker = ownDigest();
  const found = cacheFile && !force ? readCache(cacheFile, maker) : undefined;
  const record = project.record(found?.notes);
  const sources = [...record.files.keys()];
  const configs = [...project.configFiles, ...manifestsAbove(sources)];
  const key = digest([project.roots, sources, configs.map(textIfPresent)]);

  const scope = scopeOf(project, record, found?.key === key ? found : undefined);
  const results = scope.redo === "nothing" ? scope.cached : redo(project, record, scope, request);
  for (const [name, output] of results.outputs)
    if (output.state === "unwritten") request.unwritten.set(name, output.text);
  const typesFiles = wanted === "everything" ? writeTypesFiles(project, record, results) : [];

  const reports = [...results.projectReports, ...results.reports];
  // The compiler may have read such a file before the edit, and the record after it.
  const isEditedMeanwhile = (name: string) => (statsOf(name)?.ctimeMs ?? 0) > started + 1;
  const isNews = scope.redo !== "nothing" && !reports.some(isError);
  if (cacheFile && isNews && ![...sources, ...configs].some(isEditedMeanwhile)) {
    const snapshot = { settings: record.settings, files: record.files };
    writeCache(cacheFile, maker, { ...results, key, snapshot, notes: record.notes });
  }

  const own = request.isWatched ? sources.filter((name) => record.files.get(name)!.isOwn) : [];
  return {
    options: project.options,
    reports,
    sources,
    outputs: [...results.outputs.keys(), ...typesFiles],
    lookups: [...configs, ...project.roots, ...own.flatMap((name) => record.lookupsOf(name))],
    includedFolders: project.includedFolders,
    fingerprint: request.isWatched ? digest([key, record.settings, [...record.files]]) : key,
  };
}

/** Builds what the scope names, writes its outputs, and adds the results that still hold. */
function redo(
  project: OpenProject,
  record: DependencyRecord,
  scope: Exclude<Scope, { redo: "nothing" }>,
  { wanted, progress }: Request,
): Results {
  const part = scope.redo === "part" ? scope.part : undefined;
  const build = project.build(wanted, progress, part);
  progress("Writing");
  const built = [...(part?.files ?? record.files.keys())];
  const fresh: Results = {
    outputs: save(build.outputs, wanted),
    findings: build.findings,
    reports: build.reports,
    projectReports: build.projectReports === "unchanged" ? [] : build.projectReports,
    projectWide: new Set(
      built.filter((name) => record.files.get(name)!.isOwn && isProjectWide(name)),
    ),
  };
  if (scope.redo === "all") return fresh;

  const { cached } = scope;
  const isKept = (name: string | undefined) => name !== undefined && !scope.part.files.has(name);
  const outputs = [...cached.outputs].filter(([, { sources }]) => sources.every(isKept));
  return {
    outputs: new Map([...outputs, ...fresh.outputs]),
    findings: new Map([...scope.part.kept, ...fresh.findings]),
    reports: [...cached.reports.filter(({ file }) => isKept(file)), ...fresh.reports],
    projectReports: (build.projectReports === "unchanged" ? cached : fresh).projectReports,
    projectWide: new Set([...[...cached.projectWide].filter(isKept), ...fresh.projectWide]),
  };
}

function save(outputs: Build["outputs"], wanted: Wanted): Results["outputs"] {
  return new Map(
    Array.from(outputs, ([name, { text, sources }]): [string, CachedOutput] => {
      if (wanted !== "everything") return [name, { state: "unwritten", text, sources }];
      writeIfChanged(name, text);
      return [name, { state: "written", stamp: stampOf(name), sources }];
    }),
  );
}

function writeTypesFiles({ roots }: OpenProject, { files }: DependencyRecord, results: Results) {
  const injections = new Map(
    Array.from(results.findings, ([name, found]) => [name, found.injections]),
  );
  const texts = typesFilesOf([...roots, ...files.keys()], injections);
  for (const [name, text] of texts) writeIfChanged(name, text);
  return [...texts.keys()];
}

/** A manifest decides how the files below it load, and how declarations name its package. */
function manifestsAbove(fileNames: readonly string[]): string[] {
  const folders = new Set(fileNames.map((name) => path.posix.dirname(name)));
  const all = new Set([...folders].flatMap(foldersUpFrom));
  return Array.from(all, (folder) => path.posix.join(folder, "package.json"));
}
