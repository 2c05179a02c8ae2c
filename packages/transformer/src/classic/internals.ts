/** The internals of TypeScript 5.4 to 6.0 that the pipeline uses. The matrix tests each version. */
import type ts from "typescript";

export type TypeScript = typeof ts;

export interface InternalFile extends ts.SourceFile {
  text: string;
  /** Set by incremental hosts. A file whose version changes is checked and emitted again. */
  version?: string | undefined;
  /** Only a language service's files have one. */
  readonly scriptSnapshot?: unknown;
  readonly imports?: readonly ts.StringLiteralLike[];
  readonly moduleAugmentations?: readonly ts.Node[];
  /** Where the compiler looked for the manifest that gives the file its module format. */
  readonly packageJsonLocations?: readonly string[];
  readonly scriptKind?: ts.ScriptKind;
  readonly jsDocParsingMode?: ts.JSDocParsingMode;
  readonly setExternalModuleIndicator?: (file: ts.SourceFile) => void;
  /** Set on the second copy of a package's file. */
  readonly redirectInfo?: { readonly unredirected: ts.SourceFile };
}

export interface InternalProgram extends ts.Program, ts.ModuleResolutionHost {
  getCurrentDirectory(): string;
  useCaseSensitiveFileNames(): boolean;
  getCanonicalFileName(fileName: string): string;
  getAutomaticTypeDirectiveNames(): string[];
  getResolvedModule(
    file: ts.SourceFile,
    name: string,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations | undefined;
  /** What incremental builders call to write the `.tsbuildinfo`. */
  emitBuildInfo(): ts.EmitResult;
  /** What incremental builders ask for in place of `getSemanticDiagnostics`. */
  getBindAndCheckDiagnostics: ts.Program["getSemanticDiagnostics"];
}

interface InternalType extends ts.Type {
  readonly intrinsicName?: string;
  /** Set on a mapped type. */
  readonly constraintType?: ts.Type;
  /** Set on a union that was written with named unions in it. */
  readonly origin?: ts.Type;
}

export const internalType = (type: ts.Type) => type as InternalType;
export const internalFile = (file: ts.SourceFile) => file as InternalFile;
export const internalProgram = (program: ts.Program) => program as InternalProgram;

export function configOf(program: ts.Program): { path?: string; file?: ts.SourceFile } {
  const options = program.getCompilerOptions() as {
    configFilePath?: string;
    configFile?: ts.SourceFile;
  };
  return { path: options.configFilePath, file: options.configFile };
}

/** The paths that a resolution tried in vain, the manifests that it read, and the link that it took. */
export function lookupsIn(resolution: ts.ResolvedModuleWithFailedLookupLocations): string[] {
  const { failedLookupLocations, affectingLocations, resolvedModule } = resolution as {
    failedLookupLocations?: string[];
    affectingLocations?: string[];
    resolvedModule?: { resolvedFileName: string; originalPath?: string };
  };
  const found = resolvedModule?.originalPath ?? resolvedModule?.resolvedFileName;
  return [failedLookupLocations ?? [], affectingLocations ?? [], found ?? []].flat();
}

/** As `tsc` prepares the options of its command line. */
export function withAbsolutePaths(
  ts: TypeScript,
  options: ts.CompilerOptions,
  absolute: (fileName: string) => string,
): ts.CompilerOptions {
  type Convert = (given: ts.CompilerOptions, convert: typeof absolute) => ts.CompilerOptions;
  const internal = ts as unknown as { convertToOptionsWithAbsolutePaths: Convert };
  return internal.convertToOptionsWithAbsolutePaths(options, absolute);
}

/** The same files and resolutions, with a checker of its own. The options must bear on checking alone. */
export function withOptions(ts: TypeScript, program: ts.Program, changes: ts.CompilerOptions) {
  const internal = ts as unknown as { createTypeChecker(host: ts.Program): ts.TypeChecker };
  const options = { ...program.getCompilerOptions(), ...changes };
  let checker: ts.TypeChecker | undefined;
  const changed: ts.Program = Object.assign(Object.create(program) as ts.Program, {
    getCompilerOptions: () => options,
    getTypeChecker: () => (checker ??= internal.createTypeChecker(changed)),
  });
  return changed;
}

/** ts-patch replaces `createProgram` with one that runs the plugins, this one included. */
export function unpatchedCreateProgram(ts: TypeScript): TypeScript["createProgram"] {
  const patched = ts as { originalCreateProgram?: TypeScript["createProgram"] };
  return patched.originalCreateProgram ?? ts.createProgram;
}

/**
 * Below ES2022, the compiler drops a static initialiser's `this` if the class was decorated when it
 * was parsed. So a class that no longer is gets an undecorated stand-in for its parsed self.
 */
export function forgetErasedDecorators(ts: TypeScript, node: ts.ClassLikeDeclaration): ts.Node {
  const isDecorated = (owner: ts.ClassLikeDeclaration) =>
    [
      owner,
      ...owner.members.filter(ts.isConstructorDeclaration).flatMap((it) => it.parameters),
    ].some((each) => ts.getDecorators(each)?.length);
  const parsed = ts.getOriginalNode(node) as ts.ClassLikeDeclaration;
  if (isDecorated(node) || !isDecorated(parsed)) return node;

  function standIn(original: ts.HasModifiers, changes: object = {}): ts.Node {
    // What the checker knows about a node goes by its id, which the stand-in has to inherit.
    (ts as unknown as { getNodeId(node: ts.Node): number }).getNodeId(original);
    const undecorated = { modifiers: ts.getModifiers(original), modifierFlagsCache: 0 };
    return Object.assign(Object.create(original) as ts.Node, undecorated, changes);
  }
  const members = parsed.members.map((member) =>
    ts.isConstructorDeclaration(member)
      ? standIn(member, { parameters: member.parameters.map((each) => standIn(each)) })
      : member,
  );
  return Object.assign(node, { original: standIn(parsed, { members }) });
}

/** Lets a node or list that has just been parsed be changed. */
export function mutable<T>(value: T): { -readonly [Key in keyof T]: T[Key] } {
  return value;
}

/** As tsserver does, it makes the compiler take a referenced project's sources for its outputs. */
export function readSourcesOfReferences(host: ts.CompilerHost): void {
  Object.assign(host, { useSourceOfProjectReferenceRedirect: () => true });
}
