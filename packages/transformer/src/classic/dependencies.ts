/** Fills in the dependency record from a program of TypeScript 5 or 6. */
import path from "node:path";
import type ts from "typescript";
import type { DependencyRecord, FileFacts } from "../model/dependencies.js";
import { codeBehind, snapshotOf } from "../model/dependencies.js";
import { digest } from "../model/digest.js";
import { isInNodeModules, textIfPresent } from "../model/files.js";
import { memo } from "../model/memo.js";
import { modulesOf } from "../model/options.js";
import type { SelectRule } from "../model/public-types.js";
import { isTypesFile } from "../model/source.js";
import { predicateFiles } from "../read/markers/predicate.js";
import { directoryOf, resolutionOf, resolveFromConfig } from "./compiler.js";
import { internalFile, internalProgram, lookupsIn, type TypeScript } from "./internals.js";

const versions = new WeakMap<ts.SourceFile, string>();

export function recordOf(
  ts: TypeScript,
  program: ts.Program,
  rules: readonly SelectRule[],
): DependencyRecord {
  const ruleFiles = modulesOf(rules).flatMap((name) => resolveFromConfig(ts, program, name));
  const host = internalProgram(program);
  // Under project references, a source's name leads to its declaration file.
  const inProgram = (name: string | undefined) =>
    name && (program.getSourceFile(name)?.fileName ?? name);

  function factsOf(file: ts.SourceFile): FileFacts {
    const { fileName, impliedNodeFormat } = file;
    const { moduleAugmentations = [] } = internalFile(file);
    const isExternal = program.isSourceFileFromExternalLibrary(file);
    const isOwn = !(isExternal && isInNodeModules(fileName));
    const imports = specifiersIn(ts, file).map((literal) => ({
      specifier: literal.text,
      target: inProgram(resolutionOf(program, file, literal)?.resolvedModule?.resolvedFileName),
    }));
    const references = referencesIn(file).map((name) => ({
      specifier: ".",
      target: inProgram(name),
    }));
    const code = isOwn ? codeBehind(fileName) : [];
    const isScript = !ts.isExternalModule(file) && !fileName.endsWith(".json");
    if (!versions.has(file)) versions.set(file, digest(file.text));
    return {
      fileName,
      version: versions.get(file)!,
      isOwn,
      imports: [...imports, ...references],
      traits: [impliedNodeFormat, isExternal, code.map((it) => host.fileExists(it))],
      affectsAll:
        isScript ||
        moduleAugmentations.length > 0 ||
        (file.isDeclarationFile && file.statements.some(ts.isNamespaceExportDeclaration)) ||
        ruleFiles.includes(fileName),
    };
  }

  function lookupsOf(fileName: string): string[] {
    const file = program.getSourceFile(fileName);
    if (!file) return [];
    const resolutions = specifiersIn(ts, file).map((each) => resolutionOf(program, file, each));
    return [
      ...resolutions.flatMap((each) => (each ? lookupsIn(each) : [])),
      ...(internalFile(file).packageJsonLocations ?? []),
      ...referencesIn(file),
      ...codeBehind(fileName),
    ];
  }

  const isLibrary = (file: ts.SourceFile) => program.isSourceFileDefaultLibrary(file);
  const files = program.getSourceFiles().filter(({ fileName }) => !isTypesFile(fileName));
  const settings = [
    ts.version,
    files.filter(isLibrary).map(({ fileName }) => fileName),
    { ...program.getCompilerOptions(), configFile: undefined },
    rules,
    predicateFiles(directoryOf(program), rules).map(textIfPresent),
  ];
  const roots = program.getRootFileNames().map((name) => inProgram(name)!);
  const facts = files.filter((file) => !isLibrary(file)).map(factsOf);
  return { ...snapshotOf(settings, roots, facts), lookupsOf: memo(lookupsOf) };
}

/** The modules that a file imports or augments. */
function specifiersIn(ts: TypeScript, file: ts.SourceFile): ts.StringLiteralLike[] {
  const { imports = [], moduleAugmentations = [] } = internalFile(file);
  return [...imports, ...moduleAugmentations.filter(ts.isStringLiteral)];
}

function referencesIn({ fileName, referencedFiles }: ts.SourceFile): string[] {
  const folder = path.posix.dirname(fileName);
  return referencedFiles.map((each) => path.posix.join(folder, each.fileName));
}
