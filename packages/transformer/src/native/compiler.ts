/** Shows a program of TypeScript 7 to the read stage. Its nodes and types have the classic shapes. */
import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { memo } from "../model/memo.js";
import type { Checker, Compiler, Syntax } from "../read/program/compiler.js";
import type { Ast, Native, Sync } from "./modules.js";

export interface NativeCompiler extends Compiler {
  filesAt(fileNames: readonly string[]): ts.SourceFile[];
  /** Asks for the types of many nodes in a few round trips. Of a method, it asks for the result. */
  prefetch(nodes: readonly ts.Node[]): void;
}

// The two APIs agree in all that reading touches, which the behaviour tests show by running on both.
const classic = <T>(value: unknown) => value as T;
const native = <T>(value: unknown) => value as T;

/** Fetching a file from the compiler's process is slow, so `lib` and `@types` files are skipped. */
const mayBeOurs = (name: string) => !/\/lib\.[\w.]*d\.ts$|\/@types\//.test(name);

export function nativeCompiler(
  modules: Native,
  program: Sync.Program,
  directory: string,
  resolve: (specifier: string) => string[],
  /** Makes the same program with further options. */
  programWith: (options: object) => Sync.Program,
): NativeCompiler {
  const { sync, ast, api } = modules;
  const project = program.getProject();
  const { checker } = project;
  const options = program.getCompilerOptions();
  const answers = new Map<unknown, unknown>();
  const signatures = new Map<unknown, unknown>();
  const fileAt = memo((fileName: string) =>
    classic<ts.SourceFile | undefined>(program.getSourceFile(fileName)),
  );
  const filesAt = (names: readonly string[]) =>
    classic<ts.SourceFile[]>(api.batch(...names.map((name) => program.getSourceFile.gen(name))));

  let ownFiles: ts.SourceFile[] | undefined;

  function prefetch(given: readonly ts.Node[]): void {
    const all = native<Ast.Node[]>(given);
    const nodes = all.filter((node) => !ast.isMethodDeclaration(node));
    checker.getTypeAtLocation(nodes).forEach((type, at) => answers.set(nodes[at], type));
    const methods = all.filter(ast.isMethodDeclaration);
    const found = api.batch(
      ...methods.map((node) => checker.getSignatureFromDeclaration.gen(node)),
    );
    const results = api.batch(...found.map((each) => checker.getReturnTypeOfSignature.gen(each)));
    found.forEach((signature, at) => {
      signatures.set(methods[at], signature);
      answers.set(signature, results[at]);
    });
  }

  function importsOf(file: ts.SourceFile): ts.SourceFile[] {
    const { imports, referencedFiles } = native<Ast.SourceFile>(file);
    const resolved = api.batch(
      ...imports.map((each) => program.getResolvedModuleFromModuleSpecifier.gen(native(each))),
    );
    const folder = path.posix.dirname(file.fileName);
    return [
      ...resolved.flatMap((each) => each?.resolvedFileName ?? []),
      ...Array.from(referencedFiles, ({ fileName }) => path.posix.join(folder, fileName)),
    ].flatMap((name) => fileAt(name) ?? []);
  }

  const overrides: Record<string | symbol, unknown> = {
    getTypeAtLocation: (node: Ast.Node) => answers.get(node) ?? checker.getTypeAtLocation(node),
    getSignatureFromDeclaration: (node: Ast.Node) =>
      signatures.get(node) ?? checker.getSignatureFromDeclaration(node),
    getReturnTypeOfSignature: (of: Sync.Signature) =>
      answers.get(of) ?? checker.getReturnTypeOfSignature(of),
  };
  const { CommonJS, Preserve } = sync.ModuleKind;
  return {
    ts: classic<Syntax>({ ...ast, SymbolFlags: sync.SymbolFlags, TypeFlags: sync.TypeFlags }),
    checker: classic<Checker>(
      new Proxy(overrides, {
        get: (own, name) => (own[name] ??= Reflect.get(checker, name) as unknown),
      }),
    ),
    directory,
    options: {
      experimentalDecorators: !!options.experimentalDecorators,
      emitsDesignTypes: !!(options.experimentalDecorators && options.emitDecoratorMetadata),
      strictNullChecks: options.strictNullChecks ?? options.strict ?? true,
      keepsImports: !!options.verbatimModuleSyntax,
      removeComments: !!options.removeComments,
      resolvesBareNames: options.module === CommonJS || options.module === Preserve,
      hasNativePrivateFields:
        (options.target ?? ast.ScriptTarget.Latest) >= ast.ScriptTarget.ES2022,
    },
    declarationsOf: memo((symbol: ts.Symbol) =>
      classic<ts.Declaration[]>(
        native<Sync.Symbol>(symbol).declarations.flatMap((handle) => handle.resolve(project) ?? []),
      ),
    ),
    partsOf: (type) => classic(native<Sync.UnionType>(type).getTypes()),
    tupleFlags: (type) => native<Sync.TupleTypeReference>(type).getTarget().elementFlags,
    tupleLabels: (type) =>
      classic(
        native<Sync.TupleTypeReference>(type)
          .getTarget()
          .labeledElementDeclarations?.map((handle) => handle?.resolve(project)) ?? [],
      ),
    operandOf: (type) => classic(native<Sync.StringMappingType>(type).getTarget()),
    mappedKeysOf(given) {
      const type = native<Sync.Type>(given);
      return classic(type.isMappedType() ? type.getConstraintType() : undefined);
    },
    originOf: (type) => classic(native<Sync.UnionType>(type).getOrigin()),
    parameterCountOf(given) {
      const type = native<Sync.Type>(given);
      return type.isTypeReference() ? type.getTarget().getTypeParameters().length : 0;
    },
    isErrorType: (type) => native<Sync.Type>(type).isErrorType(),
    withStrictNullChecks() {
      const strict = programWith({ strictNullChecks: true });
      return nativeCompiler(modules, strict, directory, resolve, programWith);
    },
    fileAt,
    fileExists: (fileName) => fs.existsSync(fileName),
    valueInScope: (name, location) =>
      classic(checker.resolveName(name, sync.SymbolFlags.Value, native<Ast.Node>(location))),
    typeInScope: (name, location) =>
      classic(checker.resolveName(name, sync.SymbolFlags.Type, native<Ast.Node>(location))),
    aliasOf: (type) => classic(native<Sync.Type>(type).getAliasSymbol()),
    files: () => (ownFiles ??= filesAt(program.getSourceFileNames().filter(mayBeOurs))),
    isLibrary: memo((file: ts.SourceFile) => program.isSourceFileDefaultLibrary(native(file))),
    resolveModule: (specifier) => resolve(specifier).map(fileAt).find(Boolean),
    importsOf: memo(importsOf),
    filesAt,
    prefetch,
  };
}
