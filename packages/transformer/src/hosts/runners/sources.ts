/** Turns the project's sources into JavaScript that Node can run. */
import { getTsconfig } from "get-tsconfig";
import path from "node:path";
import { foldersUpFrom, isInNodeModules, textIfPresent, withSlashes } from "../../model/files.js";
import { memo } from "../../model/memo.js";
import { withInlineMap } from "../../text/source-maps.js";
import { isOwnSource, Modules, outputOrThrow } from "../modules/modules.js";
import type { Format, Output } from "../modules/output.js";
import { filesToWatch, sayWhatIsUnwatched } from "./unwatched-files.js";
import { announce, watcher } from "./watchers.js";

/** tsx then resolves imports, and compiles the files that hold nothing of ours. */
export const isBesideTsx = [...process.execArgv, process.env.NODE_OPTIONS ?? ""].some((flag) =>
  /(^|[\s=\\/])tsx($|[\s\\/])/.test(flag),
);

/** tsx hands its `--tsconfig` on in this variable too. */
const tsxConfig = isBesideTsx ? process.env.TSX_TSCONFIG_PATH : undefined;

export const modules = new Modules({
  isLastStep: true,
  formatOf,
  tsconfig: tsxConfig ? path.resolve(tsxConfig) : undefined,
});

/** Reading the tsconfig this way spares a program without `allowJs` the loading of the compiler. */
const allowsJs = memo((folder: string) => {
  try {
    return !!getTsconfig(folder)?.config.compilerOptions?.allowJs;
  } catch {
    // The compiler reports a broken tsconfig, as soon as a TypeScript file needs it.
    return false;
  }
});

/** Whether `tsc` would compile the file: TypeScript, and under `allowJs` a project's JavaScript. */
export function isSource(fileName: string): boolean {
  if (isOwnSource(fileName)) return true;
  const isScript = /\.([cm]?js|jsx)$/.test(fileName) && !isInNodeModules(fileName);
  if (!isScript || isBesideTsx || !allowsJs(path.dirname(fileName))) return false;
  return !!modules.projectOf(fileName).source.getSourceFile(withSlashes(fileName));
}

/** Undefined for a file that is left to tsx. */
export function outputOf(fileName: string): Output | undefined {
  const text = modules.projectOf(fileName).ts.sys.readFile(fileName) ?? "";
  const compiled = modules.compile(fileName, text);
  // Before any error is thrown, since the mend may be in one of these files.
  announce([fileName, ...(compiled ? filesToWatch(compiled) : [])]);
  if (compiled?.output && watcher) sayWhatIsUnwatched(watcher);
  const ours = outputOrThrow(compiled);
  if (ours || isBesideTsx) return ours;
  // An imported constant enum, or a name that turns out to be a type, changes a plain file too.
  const plain = modules.transpile(fileName, text);
  announce(plain.dependencies.files);
  return outputOrThrow(plain);
}

export function javaScriptOf(fileName: string): string | undefined {
  const output = outputOf(fileName);
  return output && withInlineMap(output);
}

/** As Node decides it for JavaScript: by the extension, else by the nearest package.json. */
export function formatOf(fileName: string): Format {
  if (/\.m[jt]s$/.test(fileName)) return "module";
  if (/\.c[jt]s$/.test(fileName)) return "commonjs";
  for (const folder of foldersUpFrom(path.posix.dirname(withSlashes(fileName)))) {
    const manifest = textIfPresent(path.join(folder, "package.json"))?.replace(/^\uFEFF/, "");
    if (manifest === undefined) continue;
    return (JSON.parse(manifest) as { type?: string }).type === "module" ? "module" : "commonjs";
  }
  return "commonjs";
}
