/** What the plugins for Rollup, Rolldown and Vite share. */
import fs from "node:fs";
import { isComponent } from "../../text/components.js";
import type { Dependencies } from "../modules/dependencies.js";
import {
  isOwnSource,
  type CompiledModule,
  type Located,
  type Modules,
} from "../modules/modules.js";

export interface Context {
  readonly meta?: { readonly watchMode?: boolean };
  resolve(specifier: string, importer: string): Promise<{ id: string } | null>;
  addWatchFile(file: string): void;
  warn(warning: Located & { id: string }): void;
  error(error: Located & { id: string }): never;
}

/** With these queries a module is the file's text or address, or starts a worker. */
const asksForAsset = /[?&](raw|url|inline|worker|sharedworker)(&|$)/;

/** Without `text`, it reads the file. Undefined for a module that we leave as it is. */
export function compileModule(
  modules: Modules,
  context: Context,
  id: string,
  text?: string,
  watch = (_path: string, compiled: CompiledModule) => watchAll(context, compiled.dependencies),
) {
  const [, path = id, query = ""] = /^([^?]*)(.*)$/s.exec(id) ?? [];
  // A component's queries are its parts, cut from what we made of the whole.
  if (asksForAsset.test(query) || (query && isComponent(path))) return undefined;
  // A virtual module has no folder for its imports to start from.
  if (id.startsWith("\0") || !isOwnSource(path) || !fs.existsSync(path)) return undefined;

  const source = text ?? fs.readFileSync(path, "utf8");
  function compile() {
    const compiled = modules.compile(path, source, query);
    if (!compiled) return undefined;
    watch(path, compiled);
    for (const warning of compiled.warnings) context.warn({ ...warning, id });
    if (compiled.error) context.error({ ...compiled.error, id });
    return compiled.output;
  }
  const resolve = async (specifier: string, importer: string) =>
    (await context.resolve(specifier, importer))?.id;
  return modules.resolveImports(path, source, query, resolve)?.then(compile) ?? compile();
}

/** For a build, which runs our hook on every module again after any watched path changes. */
export function watchAll(context: Context, { files, missing, bystanders }: Dependencies): void {
  if (!context.meta?.watchMode) return;
  for (const name of [...files, ...missing, ...bystanders.folders, ...bystanders.files])
    context.addWatchFile(name);
}

export function commonHooks(modules: Modules) {
  return {
    name: "wrapsmith",
    buildStart: () => modules.invalidate(),
    watchChange: () => modules.invalidate(),
  };
}
