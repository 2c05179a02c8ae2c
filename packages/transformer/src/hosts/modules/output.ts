/**
 * What a tool gets back for a module. Where it can, that is the user's own text with our edits, so
 * that enums, pragmas, helpers and the target stay the tool's business.
 */
import path from "node:path";
import type ts from "typescript";
import type { Analysis } from "../../classic/both-passes.js";
import type { TypeScript } from "../../classic/internals.js";
import { classesIn, decoratables, decoratorsOf, hasModifier } from "../../read/program/syntax.js";
import { Rewritten } from "../../text/rewrite.js";
import { sourceMapOf, type SourceMap } from "../../text/source-maps.js";
import { withEdits } from "../../text/text-edits.js";

export interface Output {
  code: string;
  map?: SourceMap;
}

export type Format = "module" | "commonjs";

export interface Source {
  /** Its name in the program, and on disk. */
  readonly fileName: string;
  readonly path: string;
  readonly text: string;
  /** The component that `text` is the script of. */
  readonly whole?: string | undefined;
}

/** Undefined where decorators or `accessor` would be left, which few tools can lower. */
export function editedText(
  { ts, program, files }: Analysis,
  source: Source,
  keepsLines?: boolean,
): Output | undefined {
  const { fileName, path, text, whole } = source;
  const { edits } = files.get(fileName)!;
  const erased = new Set(edits.flatMap((it) => (it.kind === "eraseDecorator" ? it.span.end : [])));
  const needsLowering = (node: ts.Node) =>
    hasModifier(node, ts.SyntaxKind.AccessorKeyword) ||
    decoratorsOf(ts, node).some(({ end }) => !erased.has(end));
  const nodes = classesIn(ts, program.getSourceFile(fileName)!).flatMap(decoratables);
  // Not every tool finds a `super()` inside a `try`, to put parameter properties after it.
  const movesSuper = edits.some(({ kind }) => kind === "wrapInTry");
  if (whole === undefined && (movesSuper || nodes.some(needsLowering))) return undefined;
  const edited = withEdits(new Rewritten(text, []), edits, { whole, keepsLines });
  return { code: edited.text, map: sourceMapOf(path, edited) };
}

/** Adds what stops the compiler to `errors`. Without `format`, imports stay as they are written. */
export function javaScript(
  { ts, program }: Analysis,
  source: Source,
  errors: ts.Diagnostic[],
  format?: Format,
): Output {
  const file = program.getSourceFile(source.fileName);
  const output: Output = { code: "" };
  errors.push(...program.getSyntacticDiagnostics(file));
  const keep: ts.WriteFileCallback = (name, text) => {
    if (!name.endsWith(".map")) output.code = text.replace(/\/\/# sourceMappingURL=\S*\s*$/, "");
    else output.map = { ...(JSON.parse(text) as SourceMap), sources: [source.path] };
  };
  const emit = () => program.emit(file, keep).diagnostics;
  errors.push(...(format ? inFormat(ts, program, format, emit) : emit()));
  return withPragmas(output, source.text);
}

/**
 * Unless `module` is one of Node's, the compiler emits one format for all files, which need not be the
 * one that Node expects of this file. Types have been read by now, so only the emit sees the change.
 */
function inFormat<T>(ts: TypeScript, program: ts.Program, format: Format, emit: () => T): T {
  const { CommonJS, ESNext, Node16, NodeNext } = ts.ModuleKind;
  const options = program.getCompilerOptions();
  const { module = ESNext, esModuleInterop } = options;
  if (module >= Node16 && module <= NodeNext) return emit();
  if (format === "module") options.module = ESNext;
  else if (module !== CommonJS) Object.assign(options, { module: CommonJS, esModuleInterop: true });
  try {
    return emit();
  } finally {
    Object.assign(options, { module, esModuleInterop });
  }
}

/** The compiler drops the comments of an import that it drops, though they are about the file. */
function withPragmas(output: Output, source: string): Output {
  const head = /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/.exec(source)![0];
  const lost = (head.match(/\/\/.*|\/\*[^]*?\*\//g) ?? [])
    .filter((comment) => /@(jsx|refresh|license|preserve|vitest)/.test(comment))
    .filter((comment) => !output.code.includes(comment))
    .map((comment) => `${comment}\n`)
    .join("");
  return withFirstLines(output, lost);
}

/** `lines` ends in a line break, or is empty. */
export function withFirstLines({ code, map }: Output, lines: string): Output {
  const mappings = lines.replace(/[^\n]/g, "").replaceAll("\n", ";") + map?.mappings;
  return { code: lines + code, map: map && { ...map, mappings } };
}

export function declarationsOf({ program }: Analysis, fileName: string): string | undefined {
  const file = program.getSourceFile(fileName);
  let declarations: string | undefined;
  // The last argument, which is internal, asks for them whatever the options say.
  const emit = program.emit.bind(program) as (...args: unknown[]) => unknown;
  const keep = (_: string, text: string) => (declarations = text);
  if (file) emit(file, keep, undefined, true, undefined, true);
  return declarations;
}

/** The options that a module is compiled with, in place of the tsconfig's. */
export function moduleOptions(
  ts: TypeScript,
  options: ts.CompilerOptions,
  isLastStep: boolean,
): ts.CompilerOptions {
  const { ES2022, ESNext } = ts.ScriptTarget;
  // The newest target that still lowers decorators.
  const newest = Math.max(
    ...Object.values(ts.ScriptTarget)
      .filter((it) => typeof it === "number")
      .filter((it) => it < ESNext),
  );
  const isFromSix = Number.parseInt(ts.version, 10) >= 6;
  const unset = ["outDir", "outFile", "rootDir", "sourceRoot", "mapRoot", "tsBuildInfoFile"];
  const off = [
    ...["noEmit", "noEmitOnError", "emitDeclarationOnly", "declaration", "declarationMap"],
    ...["composite", "incremental", "inlineSourceMap", "rewriteRelativeImportExtensions"],
    // A bundler that compiles after us has its own settings for comments and helpers.
    ...(isLastStep ? [] : ["removeComments", "importHelpers", "noEmitHelpers"]),
  ];
  return {
    ...Object.fromEntries(unset.map((name) => [name, undefined])),
    ...Object.fromEntries(off.map((name) => [name, false])),
    target: Math.min(options.target ?? (isFromSix ? newest : ES2022), newest),
    // The default library goes by the target, and the types must stay those that were asked for.
    ...(options.target === ESNext &&
      !options.noLib && { lib: options.lib ?? ["lib.esnext.full.d.ts"] }),
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    jsx: isLastStep ? options.jsx : ts.JsxEmit.Preserve,
    preserveConstEnums: true,
    sourceMap: true,
    inlineSources: true,
    suppressOutputPathCheck: true,
  };
}

/** For Node, modules resolve as the tsconfig says, which takes its output folder into account. */
export function nodeOptions(ts: TypeScript, options: ts.CompilerOptions): ts.CompilerOptions {
  const { module, moduleResolution, outDir, rootDir, composite, configFilePath, jsx } = options;
  const keepsJsx = [undefined, ts.JsxEmit.Preserve, ts.JsxEmit.ReactNative].includes(jsx);
  const home = composite ? path.posix.dirname(configFilePath as string) : undefined;
  return {
    ...moduleOptions(ts, options, true),
    ...(module !== undefined && { module, moduleResolution }),
    outDir,
    rootDir: rootDir ?? home,
    jsx: keepsJsx ? ts.JsxEmit.ReactJSX : jsx,
    // No type errors are reported, so an emit need not check the whole of its file.
    noCheck: true,
  };
}
