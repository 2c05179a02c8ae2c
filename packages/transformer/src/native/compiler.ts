/** Shows a program of TypeScript 7 to the read stage. Its nodes and types have the classic shapes. */
import type ts from "typescript";
import type { Checker, Compiler, Syntax } from "../read/compiler.js";
import { memo } from "../read/memo.js";
import type { Ast, Native, Sync } from "./modules.js";

export interface NativeCompiler extends Compiler {
  fileAt(fileName: string): ts.SourceFile | undefined;
  /** Asks for the types of many nodes in one round trip. */
  prefetch(nodes: readonly ts.Node[]): void;
}

// The two APIs agree in all that reading touches, which the behaviour tests show by running on both.
const classic = <T>(value: unknown) => value as T;
const native = <T>(value: unknown) => value as T;

export function nativeCompiler(
  { sync, ast }: Native,
  program: Sync.Program,
  directory: string,
  resolve: (specifier: string) => string[],
): NativeCompiler {
  const project = program.getProject();
  const { checker } = project;
  const options = program.getCompilerOptions();
  const types = new Map<ts.Node, ts.Type>();
  const fileAt = memo((fileName: string) =>
    classic<ts.SourceFile | undefined>(program.getSourceFile(fileName)),
  );
  const prefetch = (nodes: readonly ts.Node[]) =>
    checker
      .getTypeAtLocation(native<Ast.Node[]>(nodes))
      .forEach((type, at) => types.set(nodes[at]!, classic(type)));

  const overrides: Record<string | symbol, unknown> = {
    getTypeAtLocation: (node: ts.Node) => (types.has(node) || prefetch([node]), types.get(node)),
  };
  const { CommonJS, Preserve } = sync.ModuleKind;
  return {
    ts: classic<Syntax>({ ...ast, SymbolFlags: sync.SymbolFlags, TypeFlags: sync.TypeFlags }),
    checker: classic<Checker>(
      new Proxy(overrides, { get: (own, name) => (own[name] ??= Reflect.get(checker, name)) }),
    ),
    directory,
    options: {
      experimentalDecorators: !!options.experimentalDecorators,
      strictNullChecks: options.strictNullChecks ?? options.strict ?? true,
      keepsImports: !!options.verbatimModuleSyntax,
      resolvesBareNames: options.module === CommonJS || options.module === Preserve,
      hasNativePrivateFields: (options.target ?? Infinity) >= ast.ScriptTarget.ES2022,
    },
    declarationsOf: memo((symbol: ts.Symbol) =>
      classic<ts.Declaration[]>(
        native<Sync.Symbol>(symbol).declarations.flatMap((handle) => handle.resolve(project) ?? []),
      ),
    ),
    partsOf: (type) => classic(native<Sync.UnionType>(type).getTypes()),
    valueInScope: (name, location) =>
      classic(checker.resolveName(name, sync.SymbolFlags.Value, native<Ast.Node>(location))),
    isLibrary: memo((file: ts.SourceFile) => program.isSourceFileDefaultLibrary(native(file))),
    resolveModule: (specifier) => resolve(specifier).map(fileAt).find(Boolean),
    importsOf: (file) =>
      native<Ast.SourceFile>(file).imports.flatMap((literal) => {
        const found = program.getResolvedModuleFromModuleSpecifier(native(literal));
        return (found && fileAt(found.resolvedFileName)) ?? [];
      }),
    fileAt,
    prefetch,
  };
}
