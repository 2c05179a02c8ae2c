/** Builds with TypeScript 5 or 6, with no ts-patch. */
import type ts from "typescript";
import type { Build, Report, Toolchain, Wanted } from "../model/build.js";
import { typesFilesOf } from "../pipeline/types-file.js";
import { memo } from "../model/memo.js";
import { reportAt } from "../text/reports.js";
import { allDiagnostics, isErrorDiagnostic } from "../classic/diagnostics.js";
import type { TypeScript } from "../classic/internals.js";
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
    build: (configPath, wanted) => build(current(configPath), wanted),
    close: () => undefined,
  };
}

function build(project: Project, wanted: Wanted): Build {
  const { analysis, ts } = project;
  const { program } = analysis;
  const options = program.getCompilerOptions();
  const emits = wanted !== "nothing" && !options.noEmit;
  // As tsc does: each kind is looked for only if the one before gave none.
  const stages = [
    () => program.getSyntacticDiagnostics(),
    () => [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()],
    () => program.getSemanticDiagnostics(),
    () =>
      !emits && (options.declaration || options.composite)
        ? program.getDeclarationDiagnostics()
        : [],
  ];
  const found = stages.reduce<readonly ts.Diagnostic[]>(
    (so, next) => (so.length > 0 ? so : next()),
    [],
  );

  const outputs = new Map<string, string>();
  function keep(name: string, text: string, hasMark: boolean): void {
    // It would hold no diagnostics, and so tell `tsc -b` that all is well.
    if (!name.endsWith(".tsbuildinfo") && name !== options.tsBuildInfoFile) {
      outputs.set(name, (hasMark ? "\uFEFF" : "") + text);
    }
  }
  const emitted = emits
    ? program.emit(undefined, keep, undefined, wanted === "declarations").diagnostics
    : [];
  const all = [
    ...program.getConfigFileParsingDiagnostics(),
    ...found,
    ...emitted,
    ...allDiagnostics(analysis).filter((each) => !isErrorDiagnostic(ts, each)),
  ];
  const reports = ts.sortAndDeduplicateDiagnostics(all).map((each) => toReport(ts, each));
  const types = typesFilesOf(project.config.fileNames, analysis.injections);
  return { reports, outputs, types, inputs: [...project.dependenciesOf().keys()] };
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
