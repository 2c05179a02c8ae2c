/** Reads a tsconfig for TypeScript 7, whose own parse leaves out `plugins`, `include` and syntax errors. */
import { parseTsconfig, type TsConfigJsonResolved } from "get-tsconfig";
import path from "node:path";
import picomatch from "picomatch";
import type { CommandLine } from "../model/build.js";
import { withSlashes } from "../model/files.js";
import { entryIn, parseOptions, type Settings } from "../model/options.js";
import type { Native, Sync } from "./modules.js";

type Parsed = ReturnType<Sync.API["parseConfigFile"]>;

export interface NativeConfig extends Pick<
  Parsed,
  "options" | "fileNames" | "projectReferences" | "errors"
> {
  readonly path: string;
  readonly settings: Settings;
  /** The tsconfig, and all that it extends. */
  readonly chain: readonly string[];
  readonly includedFolders: readonly string[];
}

export function readConfig({ api }: Native, file: string, commandLine: CommandLine): NativeConfig {
  if (commandLine.fileNames.length > 0) {
    const given = commandLine as unknown as Pick<Parsed, "options" | "fileNames">;
    const settings = parseOptions({});
    return { ...given, errors: [], path: file, settings, chain: [], includedFolders: [] };
  }
  const parsed = parsedWith(api, file, commandLine);
  const { error } = api.readConfigFile(file);
  const { merged, chain } = withBases(file);
  const { include = merged.files ? [] : ["."], compilerOptions } = merged;
  const folderOf = (glob: string) =>
    withSlashes(path.resolve(path.dirname(file), picomatch.scan(glob).base));
  return {
    ...parsed,
    errors: error ? [error, ...parsed.errors] : parsed.errors,
    path: file,
    settings: parseOptions(entryIn(compilerOptions?.plugins)),
    chain,
    includedFolders: [include].flat().map((glob) => folderOf(String(glob))),
  };
}

function parsedWith(api: Sync.API, file: string, { options }: CommandLine): Parsed {
  const parsed = api.parseConfigFile(file);
  // Unless the tsconfig has an `exclude`, the output folders are left out, and `allowJs` adds files.
  const { outDir, declarationDir, allowJs, checkJs, resolveJsonModule } = options;
  const compilerOptions = { outDir, declarationDir, allowJs, checkJs, resolveJsonModule };
  const { fileNames } = Object.values(compilerOptions).some((value) => value !== undefined)
    ? api.parseJsonConfigFileContent(
        { extends: file, compilerOptions },
        { configDirectory: path.dirname(file) },
      )
    : parsed;
  return { ...parsed, fileNames, options: { ...parsed.options, ...options } };
}

function withBases(file: string): { merged: TsConfigJsonResolved; chain: string[] } {
  // The library lists what it reads only in the keys of its cache: "readFileSync:<path>:utf8".
  const cache = new Map<string, string>();
  let merged: TsConfigJsonResolved = {};
  try {
    merged = parseTsconfig(file, cache);
  } catch {
    // A base is missing, or extends itself. The compiler reports that at its place.
  }
  const consulted = [...cache.keys()].flatMap((key) => /^\w+:(.+\.json)\b/.exec(key)?.[1] ?? []);
  return { merged, chain: [...new Set([file, ...consulted.map(withSlashes)])] };
}
