/** Shows a program of TypeScript 7 to the read stage. Its nodes and types have the classic shapes. */
import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { memo } from "../model/memo.js";
import type { LikelyQuestions } from "../read/likely-questions.js";
import type { Checker, Compiler, Syntax } from "../read/program/compiler.js";
import type { Ast, Native, Sync } from "./modules.js";
import { prefetch } from "./prefetch.js";
import { inBatches, questionsFor } from "./questions.js";

export interface NativeCompiler extends Compiler {
  filesAt(fileNames: readonly string[]): ts.SourceFile[];
  prefetch(likely: LikelyQuestions): void;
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
  const questions = questionsFor(api, program, sync.SymbolFlags.Value);
  const fileAt = memo((fileName: string) =>
    classic<ts.SourceFile | undefined>(program.getSourceFile(fileName)),
  );
  const filesAt = (names: readonly string[]) =>
    classic<ts.SourceFile[]>(inBatches(api, names, (name) => program.getSourceFile.gen(name)));

  let ownFiles: ts.SourceFile[] | undefined;

  function importsOf(file: ts.SourceFile): ts.SourceFile[] {
    const { imports, referencedFiles } = native<Ast.SourceFile>(file);
    const resolved = questions.resolvedModuleOf.all(native(imports));
    const folder = path.posix.dirname(file.fileName);
    return [
      ...resolved.flatMap((each) => each?.resolvedFileName ?? []),
      ...Array.from(referencedFiles, ({ fileName }) => path.posix.join(folder, fileName)),
    ].flatMap((name) => fileAt(name) ?? []);
  }

  const overrides: Record<string | symbol, unknown> = { ...questions.ofChecker };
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
      classic(questions.valueOf(questions.lookup(name, native(location)))),
    typeInScope: (name, location) =>
      classic(checker.resolveName(name, sync.SymbolFlags.Type, native<Ast.Node>(location))),
    aliasOf: (type) => classic(native<Sync.Type>(type).getAliasSymbol()),
    files: () => (ownFiles ??= filesAt(program.getSourceFileNames().filter(mayBeOurs))),
    isLibrary: memo(
      (file: ts.SourceFile) =>
        file.isDeclarationFile && program.isSourceFileDefaultLibrary(native(file)),
    ),
    resolveModule: (specifier) => resolve(specifier).map(fileAt).find(Boolean),
    importsOf: memo(importsOf),
    filesAt,
    prefetch: (likely) => prefetch(modules, questions, native(likely)),
  };
}
