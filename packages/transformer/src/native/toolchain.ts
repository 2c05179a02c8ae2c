/** Builds with TypeScript 7: it checks and declares the typed text, and emits the edited text. */
import path from "node:path";
import type {
  Build,
  BuiltFile,
  OpenProject,
  Part,
  Report,
  Toolchain,
  Wanted,
} from "../model/build.js";
import { memo } from "../model/memo.js";
import { entryIn, parseOptions, type Settings } from "../model/options.js";
import { isError } from "../model/problems.js";
import { predicateFiles } from "../read/markers/predicate.js";
import type { Rewritten } from "../text/rewrite.js";
import { remapOutput } from "../text/source-maps.js";
import { withEdits } from "../text/text-edits.js";
import { analyse, type NativeAnalysis } from "./both-passes.js";
import { configChain, pluginsOf } from "./config.js";
import type { Native, Sync } from "./modules.js";
import { NativeProject } from "./project.js";
import { compilerReports, fileReports, projectReports } from "./reports.js";

/** `unwritten` holds the outputs of referenced projects that are not on disk. */
export function nativeToolchain(native: Native, unwritten: ReadonlyMap<string, string>): Toolchain {
  return {
    referencesOf: (configPath) =>
      (native.api.parseConfigFile(configPath).projectReferences ?? []).map(({ path }) =>
        path.endsWith(".json") ? path : `${path}/tsconfig.json`,
      ),
    open: (configPath) => open(native, configPath, unwritten),
    close: () => native.api.close(),
  };
}

function open(
  native: Native,
  configPath: string,
  unwritten: ReadonlyMap<string, string>,
): OpenProject {
  const settings = parseOptions(entryIn(pluginsOf(native, configPath)));
  const project = new NativeProject(native, configPath, unwritten, settings.rules);
  const predicates = predicateFiles(path.dirname(configPath), settings.rules);
  return {
    // The compiler's version shows in the paths and dates of its libraries.
    settings: JSON.stringify(project.config.options),
    configFiles: [...configChain(native, configPath).keys(), ...predicates],
    roots: project.config.fileNames,
    fileNames: project.source.getSourceFileNames(),
    isDivisible: true,
    build: (...args) => build(project, settings, ...args),
    close: () => project.dispose(),
  };
}

function build(
  project: NativeProject,
  settings: Settings,
  wanted: Wanted,
  progress: (step: string) => void,
  part?: Part,
): Build {
  const { options } = project.config;
  progress("Analysing");
  const analysis = analyse(project, settings, part);
  const { program, typed, files } = analysis;
  const only = part && [...part.files];
  const declares = !!(options.declaration || options.composite);

  progress("Checking");
  const ofProject = projectReports(analysis, project.configPath);
  const reports = check(analysis, project, only);
  const hasErrors = () => reports.some(isError) || !!ofProject?.some(isError);
  const emits = wanted !== "nothing" && !options.noEmit;
  if (declares && (!emits || options.noEmitOnError) && !hasErrors()) {
    reports.push(...compilerReports(analysis, program.getDeclarationDiagnostics(only)));
  }

  progress("Emitting");
  const outputs = new Map<string, string>();
  const madeFrom = memo((_source: string) => [] as string[]);
  function keep(
    { outputFiles, diagnostics }: Sync.EmitOutput,
    sources: ReadonlyMap<string, Rewritten>,
  ) {
    reports.push(...compilerReports(analysis, diagnostics));
    for (const [name, { text, sourceFileName = "" }] of outputFiles) {
      const source = sources.get(sourceFileName);
      outputs.set(name, source ? remapOutput(name, text, source) : text);
      madeFrom(sourceFileName).push(name);
    }
  }
  const { OnlyDts, OnlyJs } = project.native.sync.EmitOnly;
  if (emits && !(options.noEmitOnError && hasErrors())) {
    // The errors are known by now, and the compiler would stop for those that we have dropped.
    const declaring = options.noEmitOnError
      ? project.programWith(typed, { noEmitOnError: false })
      : program;
    if (declares)
      keep(only ? declaring.getDeclarationEmit(only) : declaring.emitToString(OnlyDts), typed);
    if (wanted === "everything" && !options.emitDeclarationOnly) {
      const edited = new Map(
        Array.from(files, ([name, { edits }]) => [name, withEdits(typed.get(name)!, edits)]),
      );
      const emitting =
        typed.size > 0
          ? project.programWith(edited, { noEmitOnError: false, noCheck: true })
          : program;
      keep(only ? emitting.getJavaScriptEmit(only) : emitting.emitToString(OnlyJs), edited);
    }
  }

  const built = Array.from(analysis.heads, ([name, head]): [string, BuiltFile] => {
    const [injections = [], matched = []] = [
      analysis.injections.get(name),
      files.get(name)?.matched,
    ];
    const isGlobal = head.isGlobal || project.ruleFiles.includes(name);
    return [name, { ...head, isGlobal, outputs: madeFrom(name), injections, matched }];
  });
  return { reports, projectReports: ofProject, outputs, files: new Map(built) };
}

/** As tsc does: each kind is looked for only if the one before gave none. */
function check(
  analysis: NativeAnalysis,
  { config }: NativeProject,
  only: string[] | undefined,
): Report[] {
  const { program } = analysis;
  const theirs = (diagnostics: readonly Sync.Diagnostic[]) =>
    compilerReports(analysis, diagnostics);
  const ours = fileReports(analysis);
  const stages = [
    () => theirs(program.getSyntacticDiagnostics(only)),
    () => theirs([...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()]),
    () => [
      ...theirs([...program.getBindDiagnostics(only), ...program.getSemanticDiagnostics(only)]),
      ...ours.filter(isError),
    ],
  ];
  const found = stages.reduce<Report[]>((so, next) => (so.length > 0 ? so : next()), []);
  return [...theirs(config.errors), ...found, ...ours.filter((each) => !isError(each))];
}
