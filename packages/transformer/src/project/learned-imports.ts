/**
 * Resolves the imports that the compiler cannot: a bundler's aliases, and the types that a Vue or Svelte
 * component exports. Left unresolved, their types would be errors, and their decorators not ours.
 */
import type ts from "typescript";
import { resolutionOf } from "../classic/compiler.js";
import { internalFile, type TypeScript } from "../classic/internals.js";
import { withSlashes } from "../model/files.js";
import { componentTypesSuffix } from "../model/specifiers.js";
import { isCompilable } from "../read/program/syntax.js";
import { isComponent } from "../text/components.js";

export interface Unresolved {
  readonly importer: string;
  readonly specifier: string;
}

const keyOf = ({ importer, specifier }: Unresolved) => `${importer}\0${specifier}`;

/** Style sheets, images and the like have no types to find. */
const hasNoTypes =
  /^(node|bun|virtual):|\?|\.(s?[ac]ss|less|svg|png|jpe?g|gif|webp|avif|html|md|wasm|woff2?)$/;

export class LearnedImports {
  /** Undefined where the tool knows no file either. */
  private readonly targets = new Map<string, ts.ResolvedModuleFull | undefined>();

  constructor(private readonly ts: TypeScript) {}

  /** Those that nobody has been asked about. */
  unresolvedIn(program: ts.Program): Unresolved[] {
    return program
      .getSourceFiles()
      .filter(isCompilable)
      .flatMap((file) =>
        (internalFile(file).imports ?? [])
          .filter((literal) => !resolutionOf(program, file, literal)?.resolvedModule)
          .filter((literal) => !hasNoTypes.test(literal.text) && this.mayNameTypes(file, literal))
          .map(({ text }) => ({ importer: file.fileName, specifier: text })),
      )
      .filter((each) => !this.targets.has(keyOf(each)));
  }

  /** A component's default export is left to the project's own declaration of `*.vue`. */
  private mayNameTypes({ statements }: ts.SourceFile, literal: ts.StringLiteralLike): boolean {
    const { ts } = this;
    const statement = isComponent(literal.text) && statements.find(({ end }) => end >= literal.end);
    if (!statement) return true;
    if (ts.isImportDeclaration(statement)) return !!statement.importClause?.namedBindings;
    return ts.isExportDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
  }

  /** `path` is the file that the tool has found, or a guess that is not `isFinal`. Returns whether it has types. */
  learn(
    wanted: Unresolved,
    path: string | undefined,
    options: ts.CompilerOptions,
    host: ts.CompilerHost,
    isFinal = true,
  ): boolean {
    const name = path && withSlashes(path).replace(/\?.*/s, "");
    const isOfComponent = !!name && isComponent(name);
    const specifier = isOfComponent ? name + componentTypesSuffix.replace(/ts$/, "js") : name;
    const found =
      specifier &&
      this.ts.resolveModuleName(specifier, wanted.importer, options, host).resolvedModule;
    // As a library's file, a component is not emitted.
    const target = found
      ? {
          ...found,
          resolvedUsingTsExtension: false,
          isExternalLibraryImport: isOfComponent || found.isExternalLibraryImport,
        }
      : undefined;
    if (target || isFinal) this.targets.set(keyOf(wanted), target);
    return !!target;
  }

  /** After a change on disk, what was not found may be there, and what was may be gone. */
  forgetStale(exists: (fileName: string) => boolean): void {
    for (const [key, target] of this.targets) {
      if (!target || !exists(target.resolvedFileName)) this.targets.delete(key);
    }
  }

  /** The host itself while nothing is learned, so that most projects resolve as they always do. */
  hostFor(host: ts.CompilerHost, options: ts.CompilerOptions): ts.CompilerHost {
    const { ts, targets } = this;
    if (![...targets.values()].some(Boolean)) return host;
    const canonical = (name: string) => host.getCanonicalFileName(name);
    const cache = ts.createModuleResolutionCache(host.getCurrentDirectory(), canonical, options);
    return {
      ...host,
      resolveModuleNameLiterals(literals, importer, reference, given, file, reused) {
        const own = host.resolveModuleNameLiterals?.(
          literals,
          importer,
          reference,
          given,
          file,
          reused,
        );
        return literals.map((literal, at) => {
          const mode = ts.getModeForUsageLocation(
            file,
            literal,
            reference?.commandLine.options ?? given,
          );
          const found =
            own?.[at] ??
            ts.resolveModuleName(literal.text, importer, given, host, cache, reference, mode);
          const learned = targets.get(keyOf({ importer, specifier: literal.text }));
          return found.resolvedModule || !learned ? found : { ...found, resolvedModule: learned };
        });
      },
    };
  }
}
