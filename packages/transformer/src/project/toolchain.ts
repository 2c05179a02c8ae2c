/** Builds with TypeScript 5 or 6, with no ts-patch. */
import path from "node:path";
import type ts from "typescript";
import { fileDiagnostics, isErrorDiagnostic, projectDiagnostics } from "../classic/diagnostics.js";
import { withAbsolutePaths, type TypeScript } from "../classic/internals.js";
import type { Build, CommandLine, Findings, OpenProject, Output, Part } from "../model/build.js";
import { firstFound, type Report, type Toolchain, type Wanted } from "../model/build.js";
import { withSlashes } from "../model/files.js";
import { reportAt } from "../text/reports.js";
import type { Installation } from "./installation.js";
import { Project } from "./project.js";

/** `unwritten` holds the outputs of referenced projects that are not on disk. */
export function classicToolchain(
  installation: Installation,
  unwritten: ReadonlyMap<string, string>,
): Toolchain {
  const { ts } = installation;
  const projects = new Map<string, Project>();
  function current(configPath: string, commandLine?: CommandLine): Project {
    const key = JSON.stringify([configPath, commandLine]);
    const known = projects.get(key);
    known?.refresh();
    const project =
      known ??
      new Project({
        installation,
        configPath,
        commandLine,
        references: { read: "outputs", unwritten },
      });
    projects.set(key, project);
    return project;
  }
  return {
    parse: (args) => parse(ts, args),
    referencesOf: (configPath) => current(configPath).references,
    open: (configPath, commandLine) => open(current(configPath, commandLine)),
    close: () => undefined,
  };
}

function parse(ts: TypeScript, args: readonly string[]): ReturnType<Toolchain["parse"]> {
  const { options, fileNames, errors } = ts.parseCommandLine(args);
  const absolute = (name: string) => withSlashes(path.resolve(name));
  return {
    options: withAbsolutePaths(ts, options, absolute),
    fileNames: fileNames.map(absolute),
    errors: errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n")),
  };
}

function open(project: Project): OpenProject {
  return {
    options: project.config.options,
    configFiles: [...project.configFiles, ...project.references],
    roots: project.config.fileNames,
    includedFolders: project.includedFolders,
    hasPredicate: project.settings.rules.some(({ predicate }) => predicate),
    record: () => project.record,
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
  const found = firstFound<ts.Diagnostic>([
    () => subjects.flatMap((file) => program.getSyntacticDiagnostics(file)),
    () => [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()],
    () => subjects.flatMap((file) => program.getSemanticDiagnostics(file)),
    () =>
      (!emits || options.noEmitOnError) && (options.declaration || options.composite)
        ? subjects.flatMap((file) => program.getDeclarationDiagnostics(file))
        : [],
  ]);

  progress("Emitting");
  const outputs = new Map<string, Output>();
  const keep: ts.WriteFileCallback = (name, text, hasMark, _, sources = []) => {
    // Our build info would hold no diagnostics, and so tell `tsc -b` that all is well.
    if (name.endsWith(".tsbuildinfo") || name === options.tsBuildInfoFile) return;
    const mark = hasMark ? "\uFEFF" : "";
    outputs.set(name, { text: mark + text, sources: sources.map(({ fileName }) => fileName) });
  };
  const emitted = (emits && !(options.noEmitOnError && found.length > 0) ? subjects : []).flatMap(
    (file) => program.emit(file, keep, undefined, wanted === "declarations").diagnostics,
  );

  const warnings = (all: readonly ts.Diagnostic[]) =>
    all.filter((each) => !isErrorDiagnostic(ts, each));
  const reportsOf = (all: readonly ts.Diagnostic[]) =>
    ts.sortAndDeduplicateDiagnostics(all).map((each) => toReport(ts, each));
  const findings = new Map<string, Findings>();
  for (const [name, { matched }] of analysis.files) {
    if (part && !part.files.has(name)) continue;
    findings.set(name, { injections: analysis.injections.get(name)!, matched });
  }
  return {
    reports: reportsOf([
      ...program.getConfigFileParsingDiagnostics(),
      ...found,
      ...emitted,
      ...warnings(subjects.flatMap((file) => fileDiagnostics(analysis, file?.fileName))),
    ]),
    projectReports: reportsOf(warnings(projectDiagnostics(analysis))),
    outputs,
    findings,
  };
}

function toReport(ts: TypeScript, diagnostic: ts.Diagnostic): Report {
  const { code, messageText, file, start, length } = diagnostic;
  const severity = isErrorDiagnostic(ts, diagnostic) ? "error" : "warning";
  return reportAt(
    { code, severity, text: ts.flattenDiagnosticMessageText(messageText, "\n") },
    file,
    start,
    length,
  );
}
