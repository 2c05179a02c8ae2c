/** What the plugins for Rollup, Rolldown and Vite share. */
import fs from "node:fs";
import { isComponent } from "../modules/components.js";
import { isOwnSource, type Located, type Modules } from "../modules/modules.js";

export interface Context {
  addWatchFile(file: string): void;
  warn(warning: Located & { id: string }): void;
  error(error: Located & { id: string }): never;
}

/** With these queries a module is the file's text or address, or starts a worker. */
const asksForAsset = /[?&](raw|url|inline|worker|sharedworker)(&|$)/;

/** Without `text`, it reads the file. Undefined for a module that is not for us to look at. */
export function compileModule(modules: Modules, context: Context, id: string, text?: string) {
  const [, path = id, query = ""] = /^([^?]*)(.*)$/s.exec(id) ?? [];
  // A component's queries are its parts, cut from what we made of the whole.
  if (asksForAsset.test(query) || (query && isComponent(path))) return undefined;
  // A virtual module has no folder for its imports to start from.
  if (id.startsWith("\0") || !isOwnSource(path) || !fs.existsSync(path)) return undefined;

  const compiled = modules.compile(path, text ?? fs.readFileSync(path, "utf8"), query);
  // Watchers leave packages alone, and Vite would take such a file for an import.
  const own = compiled?.dependencies.filter((name) => !name.includes("/node_modules/")) ?? [];
  for (const dependency of own) context.addWatchFile(dependency);
  for (const warning of compiled?.warnings ?? []) context.warn({ ...warning, id });
  if (compiled?.error) context.error({ ...compiled.error, id });
  return compiled && { path, output: compiled.output, dependencies: own };
}

export function commonHooks(modules: Modules) {
  return {
    name: "wrapsmith",
    buildStart: () => modules.invalidate(),
    watchChange: () => modules.invalidate(),
  };
}
