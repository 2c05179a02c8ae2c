/** Turns the project's TypeScript files into JavaScript that Node can run. */
import path from "node:path";
import { foldersUpFrom, textIfPresent, withSlashes } from "../../model/files.js";
import { withInlineMap } from "../../text/source-maps.js";
import { Modules, outputOrThrow } from "../modules/modules.js";
import type { Format, Output } from "../modules/output.js";
import { announce } from "./watchers.js";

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

/** Undefined for a file that is left to tsx. */
export function outputOf(fileName: string): Output | undefined {
  const text = modules.projectOf(fileName).ts.sys.readFile(fileName) ?? "";
  const compiled = modules.compile(fileName, text);
  // Before any error is thrown, since the mend may be in one of these files.
  announce([fileName, ...(compiled?.dependencies.files ?? [])]);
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
  if (/\.[cm]ts$/.test(fileName)) return fileName.endsWith(".mts") ? "module" : "commonjs";
  for (const folder of foldersUpFrom(path.posix.dirname(withSlashes(fileName)))) {
    const manifest = textIfPresent(path.join(folder, "package.json"))?.replace(/^\uFEFF/, "");
    if (manifest === undefined) continue;
    return (JSON.parse(manifest) as { type?: string }).type === "module" ? "module" : "commonjs";
  }
  return "commonjs";
}
