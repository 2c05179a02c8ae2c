/** Builds with TypeScript 7: it checks and declares the typed text, and emits the edited text. */
import path from "node:path";
import type { Build, OpenProject, Output, Part, Report, Toolchain } from "../model/build.js";
import { firstFound, noArguments, type Wanted } from "../model/build.js";
import { withSlashes } from "../model/files.js";
import { isError } from "../model/problems.js";
import { predicateFiles } from "../read/markers/predicate.js";
import type { Rewritten } from "../text/rewrite.js";
import { remapOutput } from "../text/source-maps.js";
import { withEdits } from "../text/text-edits.js";
import { analyse, type NativeAnalysis } from "./both-passes.js";
import { readConfig, type NativeConfig } from "./config.js";
import { recordOf, type Heads } from "./dependencies.js";
import type { Native, Sync } from "./modules.js";
import { NativeProject } from "./project.js";
import { compilerReports, fileReports, projectReports } from "./reports.js";

/** `unwritten` holds the outputs of referenced projects that are not on disk. */
export function nativeToolchain(native: Native, unwritten: ReadonlyMap<string, string>): Toolchain {
  const { api } = native;
  return {
    parse(args) {
      const { options, fileNames, errors } = api.parseCommandLine(args);
      return {
        options: { ...options },
        fileNames: fileNames.map((name) => withSlashes(path.resolve(name))),
        errors: [...errors.map(({ text }) => text), ...nullOptionErrors(args)],
      };
    },
    referencesOf: (configPath) => referencesIn(api.parseConfigFile(configPath)),
    open: (configPath, commandLine = noArguments) =>
      open(new NativeProject(native, readConfig(native, configPath, commandLine), unwritten)),
    close: () => api.close(),
  };
}

/** `--outDir null` unsets an option of the tsconfig, but the API's parser drops it without a word. */
function nullOptionErrors(args: readonly string[]): string[] {
  return args
    .filter((arg, at) => arg.startsWith("-") && args[at + 1] === "null")
    .map(
      (flag) =>
        `"${flag} null" does not work with TypeScript 7. Set the option to null in a tsconfig ` +
        `that extends this one, and pass that with -p.`,
    );
}

function referencesIn({ projectReferences }: Pick<NativeConfig, "projectReferences">): string[] {
  return (projectReferences ?? []).map(({ path }) =>
    path.endsWith(".json") ? path : `${path}/tsconfig.json`,
  );
}

function open(project: NativeProject): OpenProject {
  const { config, directory } = project;
  const { rules } = config.settings;
  return {
    options: { ...config.options },
    configFiles: [...config.chain, ...referencesIn(config), ...predicateFiles(directory, rules)],
    roots: config.fileNames,
    includedFolders: config.includedFolders,
    hasPredicate: rules.some(({ predicate }) => predicate),
    record: (notes) => recordOf(project, notes as Heads | undefined),
    build: (...args) => build(project, ...args),
    close: () => project.dispose(),
  };
}

function build(
  project: NativeProject,
  wanted: Wanted,
  progress: (step: string) => void,
  part?: Part,
): Build {
  const { options } = project.config;
  progress("Analysing");
  const analysis = analyse(project, part);
  const only = part && [...part.files];

  progress("Checking");
  const ofProject = projectReports(analysis, project.config.path);
  const reports = check(analysis, project, part);
  const hasErrors = () =>
    reports.some(isError) || (Array.isArray(ofProject) && ofProject.some(isError));
  const emits = wanted !== "nothing" && !options.noEmit;
  if (declares(project) && (!emits || options.noEmitOnError) && !hasErrors())
    reports.push(...compilerReports(analysis, analysis.program.getDeclarationDiagnostics(only)));

  progress("Emitting");
  const outputs = new Map<string, Output>();
  const emitted = emits && !(options.noEmitOnError && hasErrors());
  for (const { result, texts } of emitted ? emit(project, analysis, wanted, part) : []) {
    const isAsked = (source: string | undefined) => !part || !source || part.files.has(source);
    const diagnostics = result.diagnostics.filter(({ fileName }) => isAsked(fileName));
    reports.push(...compilerReports(analysis, diagnostics));
    for (const [name, { text, sourceFileName = "" }] of result.outputFiles) {
      if (!isAsked(sourceFileName)) continue;
      const source = texts.get(sourceFileName);
      const mapped = source ? remapOutput(name, text, source) : text;
      outputs.set(name, { text: mapped, sources: [sourceFileName] });
    }
  }
  return { reports, projectReports: ofProject, outputs, findings: analysis.findings };
}

const declares = ({ config: { options } }: NativeProject) =>
  !!(options.declaration || options.composite);

function check(analysis: NativeAnalysis, project: NativeProject, part: Part | undefined) {
  const { program } = analysis;
  const only = part && [...part.files];
  const theirs = (diagnostics: readonly Sync.Diagnostic[]) =>
    compilerReports(analysis, diagnostics);
  const ours = fileReports(analysis);
  const found = firstFound<Report>([
    () => theirs(program.getSyntacticDiagnostics(only)),
    () =>
      theirs([...program.getProgramDiagnostics(), ...globalDiagnostics(analysis, project, part)]),
    () => [...theirs(program.getSemanticDiagnostics(only)), ...ours.filter(isError)],
  ]);
  return [...theirs(project.config.errors), ...found, ...ours.filter((each) => !isError(each))];
}

/**
 * To list these, such as a missing built-in type, the compiler checks every file. The files outside a
 * part gave none before. So the whole program is asked only if a program of just the part has any.
 */
function globalDiagnostics(
  { program, typed }: NativeAnalysis,
  project: NativeProject,
  part?: Part,
) {
  const probe = part && project.programWith(typed, {}, [...part.files, ...part.context]);
  return probe?.getGlobalDiagnostics().length === 0 ? [] : program.getGlobalDiagnostics();
}

/** One emit, and the texts that its source maps refer to. */
interface Emitted {
  readonly result: Sync.EmitOutput;
  readonly texts: ReadonlyMap<string, Rewritten>;
}

function* emit(
  project: NativeProject,
  { program, typed, files }: NativeAnalysis,
  wanted: Wanted,
  part: Part | undefined,
): Iterable<Emitted> {
  const { options } = project.config;
  const { OnlyDts, OnlyJs } = project.native.sync.EmitOnly;
  // Asked for a file by name, the compiler emits even what a build would not: declarations for JSON,
  // or the source of a linked package or a referenced project. With such a file, it gets to choose.
  const roots = new Set<string>(project.config.fileNames);
  const sources = [...(part?.files ?? [])].filter((name) => !/\.d\.(\w+\.)?[cm]?ts$/.test(name));
  const arePlain = sources.every((name) => roots.has(name) && /\.[cm]?tsx?$/.test(name));
  const names = part && arePlain ? sources : "all";
  if (names.length === 0) return;

  if (declares(project)) {
    // Under `noEmitOnError`, the compiler would stop for the false errors that we have dropped.
    const from = options.noEmitOnError
      ? project.programWith(typed, { noEmitOnError: false })
      : program;
    const result = names === "all" ? from.emitToString(OnlyDts) : from.getDeclarationEmit(names);
    yield { result, texts: typed };
  }
  if (wanted !== "everything" || options.emitDeclarationOnly) return;
  const edited = new Map(
    Array.from(files, ([name, { edits }]) => [name, withEdits(typed.get(name)!, edits)]),
  );
  const from =
    typed.size > 0 ? project.programWith(edited, { noEmitOnError: false, noCheck: true }) : program;
  const result = names === "all" ? from.emitToString(OnlyJs) : from.getJavaScriptEmit(names);
  yield { result, texts: edited };
}
