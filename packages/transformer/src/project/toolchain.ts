/** Builds with TypeScript 5 or 6, with no ts-patch. */
import type ts from "typescript";
import { resolveFromConfig } from "../classic/compiler.js";
import { fileDiagnostics, isErrorDiagnostic, projectDiagnostics } from "../classic/diagnostics.js";
import type { TypeScript } from "../classic/internals.js";
import type {
  Build,
  BuiltFile,
  OpenProject,
  Part,
  Report,
  Toolchain,
  Wanted,
} from "../model/build.js";
import { isOwnFile } from "../model/build.js";
import { memo } from "../model/memo.js";
import { modulesOf } from "../model/options.js";
import { reportAt } from "../text/reports.js";
import type { Installation } from "./installation.js";
import { Project } from "./project.js";

/** `unwritten` holds the outputs of referenced projects that are not on disk. */
export function classicToolchain(
  installation: Installation,
  unwritten: ReadonlyMap<string, string>,
): Toolchain {
  const projectAt = memo(
    (configPath: string) => new Project({ installation, configPath, builtReferences: unwritten }),
  );
  const current = (configPath: string) => {
    const project = projectAt(configPath);
    project.refresh();
    return project;
  };
  return {
    referencesOf: (configPath) =>
      (current(configPath).config.projectReferences ?? []).map((each) =>
        installation.ts.resolveProjectReferencePath(each),
      ),
    open: (configPath) => open(current(configPath)),
    close: () => undefined,
  };
}

function open(project: Project): OpenProject {
  const { ts, config, configFiles, source } = project;
  const { options } = config;
  const ruleFiles = modulesOf(project.settings.rules).flatMap((name) =>
    resolveFromConfig(ts, source, name),
  );
  return {
    settings: JSON.stringify([ts.version, { ...options, configFile: undefined }]),
    configFiles: [...configFiles, ...ruleFiles],
    roots: config.fileNames,
    fileNames: source
      .getSourceFiles()
      .flatMap((file) => (source.isSourceFileDefaultLibrary(file) ? [] : file.fileName)),
    isDivisible: !options.outFile,
    build: (...args) => build(project, ...args),
    close: () => undefined,
  };
}

function build(
  project: Project,
  wanted: Wanted,
  progress: (step: string) => void,
  part?: Part,
): Build {
  progress("Analysing");
  const { analysis, ts } = project;
  const { program } = analysis;
  const options = program.getCompilerOptions();
  const emits = wanted !== "nothing" && !options.noEmit;
  const subjects = part ? [...part.files].map((name) => program.getSourceFile(name)) : [undefined];

  progress("Checking");
  // As tsc does: each kind is looked for only if the one before gave none.
  const stages = [
    () => subjects.flatMap((file) => program.getSyntacticDiagnostics(file)),
    () => [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()],
    () => subjects.flatMap((file) => program.getSemanticDiagnostics(file)),
    () =>
      (!emits || options.noEmitOnError) && (options.declaration || options.composite)
        ? subjects.flatMap((file) => program.getDeclarationDiagnostics(file))
        : [],
  ];
  const found = stages.reduce<readonly ts.Diagnostic[]>(
    (so, next) => (so.length > 0 ? so : next()),
    [],
  );

  progress("Emitting");
  const outputs = new Map<string, string>();
  const madeFrom = memo((_source: string) => [] as string[]);
  const keep: ts.WriteFileCallback = (name, text, hasMark, _, sources = []) => {
    // It would hold no diagnostics, and so tell `tsc -b` that all is well.
    if (name.endsWith(".tsbuildinfo") || name === options.tsBuildInfoFile) return;
    outputs.set(name, (hasMark ? "\uFEFF" : "") + text);
    for (const { fileName } of sources) madeFrom(fileName).push(name);
  };
  const emitted = (emits && !(options.noEmitOnError && found.length > 0) ? subjects : []).flatMap(
    (file) => program.emit(file, keep, undefined, wanted === "declarations").diagnostics,
  );

  const warnings = (all: readonly ts.Diagnostic[]) =>
    all.filter((each) => !isErrorDiagnostic(ts, each));
  const reportsOf = (all: readonly ts.Diagnostic[]) =>
    ts.sortAndDeduplicateDiagnostics(all).map((each) => toReport(ts, each));
  const own = [...project.inputs.files].filter(([name]) =>
    part ? part.files.has(name) : isOwnFile(name),
  );
  const files = own.map(([name, { imports, isGlobal }]): [string, BuiltFile] => {
    const [injections = [], matched = []] = [
      analysis.injections.get(name),
      analysis.files.get(name)?.matched,
    ];
    return [name, { imports, isGlobal, outputs: madeFrom(name), injections, matched }];
  });
  return {
    reports: reportsOf([
      ...program.getConfigFileParsingDiagnostics(),
      ...found,
      ...emitted,
      ...warnings(subjects.flatMap((file) => fileDiagnostics(analysis, file?.fileName))),
    ]),
    projectReports: reportsOf(warnings(projectDiagnostics(analysis))),
    outputs,
    files: new Map(files),
  };
}

function toReport(ts: TypeScript, diagnostic: ts.Diagnostic): Report {
  const { code, messageText, file, start } = diagnostic;
  const severity = isErrorDiagnostic(ts, diagnostic) ? "error" : "warning";
  return reportAt(
    { code, severity, text: ts.flattenDiagnosticMessageText(messageText, "\n") },
    file,
    start,
  );
}
