import path from "node:path";
import type ts from "typescript";
import type { InternalProgram, TypeScript } from "./internals.js";
import { internalFile, internalProgram, unpatchedCreateProgram } from "./internals.js";

export interface Changes {
  readonly files?: ReadonlyMap<string, ts.SourceFile>;
  readonly roots?: readonly string[];
}

/** A program like `source`, with a checker of its own. It shares the files that do not change. */
export function deriveProgram(
  ts: TypeScript,
  source: ts.Program,
  host: ts.CompilerHost | undefined,
  { files, roots = [] }: Changes,
): ts.Program {
  const base = host ?? hostOf(ts, internalProgram(source));
  // The new program keeps its host, which must not keep the old program alive.
  const held: { program?: InternalProgram } = { program: internalProgram(source) };
  const derived = unpatchedCreateProgram(ts)({
    rootNames: [...source.getRootFileNames(), ...roots],
    options: source.getCompilerOptions(),
    projectReferences: source.getProjectReferences(),
    configFileParsingDiagnostics: source.getConfigFileParsingDiagnostics(),
    oldProgram: source,
    host: Object.assign(Object.create(base) as ts.CompilerHost, overrides(ts, base, held, files)),
  });
  delete held.program;
  return derived;
}

function overrides(
  ts: TypeScript,
  base: ts.CompilerHost,
  held: { program?: InternalProgram },
  files: Changes["files"],
): Partial<ts.CompilerHost> & Record<string, unknown> {
  return {
    getSourceFile(fileName, ...rest) {
      const known = held.program?.getSourceFile(fileName);
      if (!known) return base.getSourceFile(fileName, ...rest);
      return files?.get(known.fileName) ?? internalFile(known).redirectInfo?.unredirected ?? known;
    },
    resolveModuleNameLiterals: resolverFrom(ts, () => held.program, base),
    hasInvalidatedResolutions: () => false,
    // Left in place, these three callbacks would make a watcher drop or replace the files of its own program.
    getSourceFileByPath: undefined,
    onReleaseOldSourceFile: undefined,
    onReleaseParsedCommandLine: undefined,
  };
}

/** Resolves imports as `source` did, since its maker, such as ts-jest, may have its own resolver. */
export function resolverFrom(
  ts: TypeScript,
  source: () => InternalProgram | undefined,
  host: ts.ModuleResolutionHost,
): ts.CompilerHost["resolveModuleNameLiterals"] {
  return (literals, from, reference, options, file) =>
    literals.map((literal) => {
      const known = source()?.getSourceFile(file.fileName);
      const mode = ts.getModeForUsageLocation(
        file,
        literal,
        reference?.commandLine.options ?? options,
      );
      return (
        (known && source()?.getResolvedModule(known, literal.text, mode)) ??
        ts.resolveModuleName(literal.text, from, options, host, undefined, reference, mode)
      );
    });
}

/** Reads what the program reads, which need not be the disk. */
function hostOf(ts: TypeScript, program: InternalProgram): ts.CompilerHost {
  const options = program.getCompilerOptions();
  const library = program.getSourceFiles().find((file) => program.isSourceFileDefaultLibrary(file));
  const libraries = path.posix.dirname(library?.fileName ?? "/");
  const { readFile, fileExists, realpath } = program as Pick<
    { [Name in keyof InternalProgram]: InternalProgram[Name] },
    "readFile" | "fileExists" | "realpath"
  >;
  return {
    readFile,
    fileExists,
    realpath,
    // A program shows no folders. The compiler lists them only to find the `@types` packages that it
    // includes unasked, and skips that for a host without both of these.
    directoryExists: () => true,
    getDirectories: (typeRoot) =>
      [...new Set(program.getAutomaticTypeDirectiveNames())].filter((name) =>
        ["package.json", "index.d.ts"].some((file) => fileExists(`${typeRoot}/${name}/${file}`)),
      ),
    getSourceFile(fileName, version) {
      const text = readFile(fileName);
      return text === undefined ? undefined : ts.createSourceFile(fileName, text, version);
    },
    getDefaultLibLocation: () => libraries,
    getDefaultLibFileName: () => `${libraries}/${ts.getDefaultLibFileName(options)}`,
    writeFile: (...args) => ts.createCompilerHost(options).writeFile(...args),
    getCurrentDirectory: () => program.getCurrentDirectory(),
    getCanonicalFileName: (fileName) => program.getCanonicalFileName(fileName),
    useCaseSensitiveFileNames: () => program.useCaseSensitiveFileNames(),
    getNewLine: () => "\n",
  };
}
