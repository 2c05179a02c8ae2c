/** Shows a program of TypeScript 5 or 6 to the read stage. */
import path from "node:path";
import type ts from "typescript";
import type { Compiler } from "../read/program/compiler.js";
import { configOf, internalFile, internalProgram, type TypeScript } from "./internals.js";
import { internalType, withOptions } from "./internals.js";

export function classicCompiler(ts: TypeScript, program: ts.Program): Compiler {
  const options = program.getCompilerOptions();
  const { target = ts.getDefaultCompilerOptions().target ?? ts.ScriptTarget.ES5 } = options;
  const isStrictByDefault = Number.parseInt(ts.version, 10) >= 6;
  return {
    ts,
    get checker() {
      return program.getTypeChecker();
    },
    directory: directoryOf(program),
    options: {
      experimentalDecorators: !!options.experimentalDecorators,
      emitsDesignTypes: !!(options.experimentalDecorators && options.emitDecoratorMetadata),
      strictNullChecks: options.strictNullChecks ?? options.strict ?? isStrictByDefault,
      keepsImports: !!options.verbatimModuleSyntax,
      removeComments: !!options.removeComments,
      resolvesBareNames:
        options.module === ts.ModuleKind.CommonJS || options.module === ts.ModuleKind.Preserve,
      hasNativePrivateFields: target >= ts.ScriptTarget.ES2022,
    },
    declarationsOf: (symbol) => symbol.declarations ?? [],
    partsOf: (type) => (type as ts.UnionOrIntersectionType).types,
    tupleFlags: (type) => (type as ts.TupleTypeReference).target.elementFlags,
    tupleLabels: (type) => (type as ts.TupleTypeReference).target.labeledElementDeclarations ?? [],
    operandOf: (type) => (type as ts.StringMappingType).type,
    mappedKeysOf(type) {
      if (!((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped)) return undefined;
      type.getProperties(); // It fills in the constraint.
      return internalType(type).constraintType;
    },
    originOf: (type) => internalType(type).origin,
    parameterCountOf: (type) =>
      (type as Partial<ts.TypeReference>).target?.typeParameters?.length ?? 0,
    isErrorType: (type) => /^(error|unresolved)$/.test(internalType(type).intrinsicName ?? ""),
    withStrictNullChecks: () =>
      classicCompiler(ts, withOptions(ts, program, { strictNullChecks: true })),
    fileAt: (fileName) => program.getSourceFile(fileName),
    fileExists: (fileName) => internalProgram(program).fileExists(fileName),
    valueInScope: (name, location) =>
      program.getTypeChecker().resolveName(name, location, ts.SymbolFlags.Value, false),
    typeInScope: (name, location) =>
      program.getTypeChecker().resolveName(name, location, ts.SymbolFlags.Type, false),
    aliasOf: (type) => type.aliasSymbol,
    files: () => program.getSourceFiles().filter((it) => !program.isSourceFileDefaultLibrary(it)),
    isLibrary: (file) => program.isSourceFileDefaultLibrary(file),
    resolveModule: (specifier) =>
      resolveFromConfig(ts, program, specifier)
        .map((fileName) => program.getSourceFile(fileName))
        .find(Boolean),
    importsOf: (file) => importsOf(program, file),
  };
}

export function directoryOf(program: ts.Program): string {
  const config = configOf(program).path;
  const current = program.getCurrentDirectory();
  const isAbsolute = config && path.win32.isAbsolute(config);
  return config ? path.posix.dirname(isAbsolute ? config : `${current}/${config}`) : current;
}

/** The files that a specifier stands for, when required and when imported. */
export function resolveFromConfig(ts: TypeScript, program: ts.Program, specifier: string) {
  const from = path.posix.join(directoryOf(program), "tsconfig.json");
  const [options, host] = [program.getCompilerOptions(), internalProgram(program)];
  return ([undefined, ts.ModuleKind.ESNext] as const).flatMap(
    (mode) =>
      ts.resolveModuleName(specifier, from, options, host, undefined, undefined, mode)
        .resolvedModule?.resolvedFileName ?? [],
  );
}

function importsOf(program: ts.Program, file: ts.SourceFile): ts.SourceFile[] {
  const referenced = file.referencedFiles.map(({ fileName }) =>
    path.posix.join(path.posix.dirname(file.fileName), fileName),
  );
  return [
    ...(internalFile(file).imports ?? []).flatMap((each) => targetOf(program, file, each) ?? []),
    ...referenced.flatMap((name) => program.getSourceFile(name) ?? []),
  ];
}

export function resolutionOf(
  program: ts.Program,
  file: ts.SourceFile,
  literal: ts.StringLiteralLike,
) {
  const mode = program.getModeForUsageLocation(file, literal);
  return internalProgram(program).getResolvedModule(file, literal.text, mode);
}

/** The file that one of `file`'s imports resolved to. */
export function targetOf(program: ts.Program, file: ts.SourceFile, literal: ts.StringLiteralLike) {
  const name = resolutionOf(program, file, literal)?.resolvedModule?.resolvedFileName;
  return name === undefined ? undefined : program.getSourceFile(name);
}
