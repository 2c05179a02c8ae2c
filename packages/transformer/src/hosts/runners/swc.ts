/**
 * The preload for tools that hand files to `@swc/core`, which takes no plugins in JavaScript:
 * `node --import @wrapsmith/transformer/swc node_modules/@nestjs/cli/bin/nest.js build`.
 */
import fs from "node:fs";
import path from "node:path";
import { requireFrom, withSlashes } from "../../model/files.js";
import { outputOrThrow } from "../modules/modules.js";
import { UnwatchedModules } from "../modules/unwatched.js";

type Transform = (source: string, options?: object) => unknown;
type Compiler = Record<`transform${"" | "File"}${"" | "Sync"}`, Transform>;

const modules = new UnwatchedModules();
const compiled = new Map<string, { code?: string; isStale?: () => boolean }>();
let isWatching = false;

function compile(fileName: string) {
  const result = modules.compile(fileName, fs.readFileSync(fileName, "utf8"));
  return { result, code: result?.error?.message ?? result?.output?.code };
}

/** swc's watcher redoes only the edited file. Touching those that it changes has them redone too. */
function touchDependents(edited: string): void {
  for (const [fileName, { code, isStale }] of compiled) {
    if (fileName === edited || !fs.existsSync(fileName) || !isStale?.()) continue;
    if (compile(fileName).code !== code) fs.utimesSync(fileName, new Date(), new Date());
  }
}

const swc = requireFrom(process.cwd())("@swc/core") as { Compiler: { prototype: Compiler } };
const { prototype } = swc.Compiler;
for (const suffix of ["", "Sync"] as const) {
  const stock = prototype[`transformFile${suffix}`];
  prototype[`transformFile${suffix}`] = function (this: Compiler, file, options) {
    const fileName = withSlashes(path.resolve(file));
    // Once a file comes a second time, swc is watching, and any later file may be a new one.
    isWatching ||= compiled.has(fileName);
    if (isWatching) {
      modules.invalidate();
      touchDependents(fileName);
    }
    const { result, code } = compile(fileName);
    compiled.set(fileName, { code, isStale: result?.isStale });
    const output = outputOrThrow(result);
    if (!output) return stock.call(this, file, options);
    const inputSourceMap = JSON.stringify(output.map);
    return this[`transform${suffix}`](output.code, { ...options, filename: file, inputSourceMap });
  };
}
