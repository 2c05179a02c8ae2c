/**
 * Node resolves imports, with its own conditions. We only put a source in the place of the file
 * that `tsc` would make from it: `out/box.js` and `src/box.js` both stand for `src/box.ts`.
 */
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { realPathOf } from "../../model/files.js";
import type { Project } from "../../project/project.js";
import { isSource, modules } from "./sources.js";

const sourcesByOutput = new WeakMap<Project, Map<string, string>>();

/** The source behind a path that Node has resolved an import to, whether or not that exists. */
export function sourceBehind(target: string, importer: string): string | undefined {
  const beside = [
    target.replace(/\.([cm]?)js$/, ".$1ts"),
    ...[".tsx", ".jsx"].map((extension) => target.replace(/\.jsx?$/, extension)),
  ];
  // A built file that JavaScript imports is what was asked for.
  if (!isSource(importer) && fs.existsSync(target)) return undefined;
  const found = beside.find((name) => fs.existsSync(name) && isSource(name));
  if (found || !isSource(importer)) return found;
  const source = outputsOf(modules.projectOf(importer)).get(realPathOf(target));
  return source && path.normalize(source);
}

/** For an import that Node could not resolve. Undefined if its error stands. */
export function sourceAfter(error: unknown, specifier: string, importer: string) {
  const { code, url, message } = error as { code?: string; url?: string; message?: string };
  if (!/MODULE_NOT_FOUND$|^ERR_UNSUPPORTED_DIR_IMPORT$/.test(code ?? "")) return undefined;
  const missed = url ? fileURLToPath(url) : /^Cannot find module '(.+?)'/.exec(message ?? "")?.[1];
  const source = missed && path.isAbsolute(missed) ? sourceBehind(missed, importer) : undefined;
  // The compiler's conditions are not Node's, so it is not asked about a subpath import.
  return (
    source ?? (specifier.startsWith("#") ? undefined : asCompilerResolves(specifier, importer))
  );
}

/** It knows `paths`, and imports without an extension, as a bundler would take them. */
export function asCompilerResolves(specifier: string, importer: string): string | undefined {
  if (!isSource(importer)) return undefined;
  const { ts, config } = modules.projectOf(importer);
  const { resolvedModule } = ts.resolveModuleName(specifier, importer, config.options, ts.sys);
  const found = resolvedModule?.resolvedFileName;
  return found && isSource(found) ? path.normalize(found) : undefined;
}

/** Of the project, and of those that it refers to, which `tsc -b` would build first. */
function outputsOf(project: Project): Map<string, string> {
  let sources = sourcesByOutput.get(project);
  if (!sources) {
    sources = new Map(modules.withReferences(project).flatMap(ownOutputsOf));
    sourcesByOutput.set(project, sources);
  }
  return sources;
}

function ownOutputsOf({ ts, config }: Project): [output: string, source: string][] {
  const ignoresCase = !ts.sys.useCaseSensitiveFileNames;
  const names = config.options.outDir ? config.fileNames.filter(isSource) : [];
  return names.map((name) => [ts.getOutputFileNames(config, name, ignoresCase)[0]!, name]);
}
