/** Finds the compiler to work with. It is never simply the one that this package would resolve. */
import { createRequire } from "node:module";
import type ts from "typescript";
import type { TypeScript } from "../classic/internals.js";
import { requireFrom } from "../model/files.js";
import { memo } from "../model/memo.js";
import { messages, Refusal } from "../model/problems.js";
import { isClassic, isNative } from "../model/versions.js";

/** A compiler, and the text of its library files if they are not on disk. */
export interface Installation {
  readonly ts: TypeScript;
  readonly libraries?: { readonly folder: string; readonly texts: ReadonlyMap<string, string> };
}

const load = createRequire(__filename);

/** The version of the project's `typescript`, if it has one. */
export function installedVersion(directory: string): string | undefined {
  try {
    return (requireFrom(directory)("typescript/package.json") as { version: string }).version;
  } catch {
    return undefined;
  }
}

/**
 * The project's own compiler or, where that is version 7 or absent, the one inside ts-morph. An
 * older one is refused, since our code would not type-check on it.
 */
export const installationFor = memo((directory: string): Installation => {
  const version = installedVersion(directory);
  if (version && isClassic(version))
    return { ts: requireFrom(directory)("typescript") as TypeScript };
  if (version && Number.parseInt(version, 10) < 7) {
    throw new Refusal(messages.unsupportedCompiler(version));
  }
  bundled ??= loadBundled();
  if (version && !isNative(version)) sayOnce(messages.fallback(version, bundled.ts.version).text);
  return bundled;
});

let bundled: Installation | undefined;

/** The environment carries it to the workers and processes that a tool starts. */
function sayOnce(text: string): void {
  if (process.env.WRAPSMITH_SAID === text) return;
  process.env.WRAPSMITH_SAID = text;
  process.stderr.write(`${text}\n`);
}

function loadBundled(): Installation {
  const common = load("@ts-morph/common") as typeof import("@ts-morph/common");
  const folder = common.libFolderInMemoryPath;
  const texts = new Map(
    common.getLibFiles().map(({ fileName, text }) => [`${folder}/${fileName}`, text]),
  );
  return { ts: (load("ts-morph") as { ts: TypeScript }).ts, libraries: { folder, texts } };
}

/** The loaded compiler that made this program, known by the class of its source files. */
export function compilerOf(program: ts.Program): TypeScript {
  const kind = program.getSourceFiles()[0]?.constructor;
  for (const name of Object.keys(require.cache)) {
    if (!/(typescript|tsserverlibrary)\.js$/.test(name)) continue;
    const found = require.cache[name]?.exports as Partial<TypeScript> | undefined;
    const sample = found?.createSourceFile?.("_.ts", "", 99);
    if (sample && sample.constructor === kind) return found as TypeScript;
  }
  return installationFor(program.getCurrentDirectory()).ts;
}

/**
 * Our own copy of the compiler stands in for newer ones, and rejects a `lib` or `target` that came
 * after it, such as `es2026`. Its `esnext` is the nearest that it has.
 */
export function allowNewerNames({ ts, libraries }: Installation, config: ts.ParsedCommandLine) {
  if (!libraries) return;
  const unknownArgument = 6046;
  config.errors = config.errors.filter(({ code, messageText, file, start = 0, length = 0 }) => {
    const written = file?.text.slice(start, start + length) ?? "";
    if (code !== unknownArgument || !/^"es(20\d\d|next)\b/i.test(written)) return true;
    const { options } = config;
    if (ts.flattenDiagnosticMessageText(messageText, "").includes("'--lib'"))
      options.lib = [...(options.lib ?? []).filter(Boolean), "lib.esnext.d.ts"];
    else options.target = ts.ScriptTarget.ESNext;
    return false;
  });
}
