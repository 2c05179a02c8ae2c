/** Builds with TypeScript 7: it checks and declares the typed text, and emits the edited text. */
import type { Build, Report, Toolchain, Wanted } from "../model/build.js";
import { entryIn, parseOptions } from "../model/options.js";
import { isError } from "../model/problems.js";
import { typesFilesOf } from "../pipeline/types-file.js";
import type { Rewritten } from "../text/rewrite.js";
import { remapOutput } from "../text/source-maps.js";
import { withEdits } from "../text/text-edits.js";
import { analyse, type NativeAnalysis, type NativeFile } from "./both-passes.js";
import type { Native, Sync } from "./modules.js";
import { configChain, pluginsOf } from "./config.js";
import { NativeProject } from "./project.js";
import { compilerReports, ownReports } from "./reports.js";

/** `unwritten` holds the outputs of referenced projects that are not on disk. */
export function nativeToolchain(native: Native, unwritten: ReadonlyMap<string, string>): Toolchain {
  return {
    referencesOf: (configPath) =>
      (native.api.parseConfigFile(configPath).projectReferences ?? []).map(({ path }) =>
        path.endsWith(".json") ? path : `${path}/tsconfig.json`,
      ),
    build(configPath, wanted) {
      const project = new NativeProject(native, configPath, unwritten);
      try {
        return build(project, wanted);
      } finally {
        project.dispose();
      }
    },
    close: () => native.api.close(),
  };
}

function build(project: NativeProject, wanted: Wanted): Build {
  const { options } = project.config;
  const analysis = analyse(
    project,
    parseOptions(entryIn(pluginsOf(project.native, project.configPath))),
  );
  const { program, files, injections } = analysis;
  const declares = !!(options.declaration || options.composite);
  const reports = check(analysis, project);
  const emits =
    wanted !== "nothing" && !options.noEmit && !(options.noEmitOnError && reports.some(isError));
  if (declares && (!emits || options.noEmitOnError) && !reports.some(isError)) {
    reports.push(...compilerReports(analysis, program.getDeclarationDiagnostics()));
  }

  const outputs = new Map<string, string>();
  function keep(
    { outputFiles, diagnostics }: Sync.EmitOutput,
    sources: ReadonlyMap<string, Rewritten>,
  ) {
    reports.push(...compilerReports(analysis, diagnostics));
    for (const [name, { text, sourceFileName = "" }] of outputFiles) {
      const source = sources.get(sourceFileName);
      outputs.set(name, source ? remapOutput(name, text, source) : text);
    }
  }
  const { EmitOnly } = project.native.sync;
  const rewrite = (how: (file: NativeFile) => Rewritten) =>
    new Map(Array.from(files, ([name, file]) => [name, how(file)]));
  if (emits && !(options.noEmitOnError && reports.some(isError))) {
    const typed = rewrite((file) => file.typed);
    // The errors are known by now, and the compiler would stop for those that we have dropped.
    const declaring = options.noEmitOnError
      ? project.programWith(typed, { noEmitOnError: false })
      : program;
    if (declares) keep(declaring.emitToString(EmitOnly.OnlyDts), typed);
    if (wanted === "everything" && !options.emitDeclarationOnly) {
      const edited = rewrite((file) => withEdits(file.typed, file.compiled.edits));
      const emitting =
        files.size > 0
          ? project.programWith(edited, { noEmitOnError: false, noCheck: true })
          : program;
      keep(emitting.emitToString(EmitOnly.OnlyJs), edited);
    }
  }
  const inputs = [
    ...configChain(project.native, project.configPath).keys(),
    ...program.getSourceFileNames(),
  ];
  return { reports, outputs, inputs, types: typesFilesOf(project.config.fileNames, injections) };
}

/** As tsc does: each kind is looked for only if the one before gave none. */
function check(analysis: NativeAnalysis, { config, configPath }: NativeProject): Report[] {
  const { program } = analysis;
  const theirs = (diagnostics: readonly Sync.Diagnostic[]) =>
    compilerReports(analysis, diagnostics);
  const stages = [
    () => theirs(program.getSyntacticDiagnostics()),
    () => theirs([...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()]),
    () => [
      ...theirs([...program.getBindDiagnostics(), ...program.getSemanticDiagnostics()]),
      ...ownReports(analysis, configPath),
    ],
  ];
  const found = stages.reduce<Report[]>((so, next) => (so.length > 0 ? so : next()), []);
  return [...theirs(config.errors), ...found];
}
