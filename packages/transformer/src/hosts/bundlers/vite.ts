import { isInNodeModules, withSlashes } from "../../model/files.js";
import { isOwnSource, mayHoldClass, Modules } from "../modules/modules.js";
import type { BundlerOptions, NamedPlugin } from "./options.js";
import { commonHooks, compileModule, watchAll, type Context } from "./rollup-hooks.js";

/** The part of Vite's dev server that we use. */
interface Server<Module> {
  readonly watcher: {
    add(paths: readonly string[]): unknown;
    emit(event: "change", path: string): unknown;
  };
  readonly moduleGraph: {
    getModulesByFile(file: string): Iterable<Module> | undefined;
    invalidateModule(module: Module): void;
  };
  reloadModule(module: Module): Promise<void>;
}

type DefineCacheKey = (keyOf: (module: { id: string; sourceCode: string }) => unknown) => void;

/** What Vitest hands a plugin: version 5 has the first, and version 4 the second. */
interface VitestContext {
  readonly defineCacheKeyGenerator?: DefineCacheKey;
  readonly experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

/** The plugin for Vite and Vitest. It adds itself to the builds of workers. */
function wrapsmith(options?: BundlerOptions): NamedPlugin {
  const modules = new Modules(options);
  /** The modules that the dev server holds, and the files that it knows them to depend on. */
  const served = new Map<string, { isStale(): boolean; readonly files: readonly string[] }>();
  let server: Server<unknown> | undefined;

  /** A Vitest project may list the plugin, and inherit it too. */
  let isRepeat = false;
  let isVitest = false;
  const api = {};

  const compiling = {
    name: "wrapsmith",
    enforce: "pre",
    transform(this: Context, text: string, id: string) {
      if (isRepeat) return undefined;
      return compileModule(modules, this, id, text, (path, { dependencies, isStale }) => {
        if (!server) return watchAll(this, dependencies);
        // The dev server takes a watched file for an import, so it must exist, outside packages.
        const files = dependencies.files.filter((name) => !isInNodeModules(name));
        for (const name of files) this.addWatchFile(name);
        server.watcher.add(dependencies.missing.filter((name) => /\.[cm]?tsx?$/.test(name)));
        served.set(path, { isStale, files });
      });
    },
  };
  const plugin = {
    ...compiling,
    ...commonHooks(modules),
    api,
    config: () => ({ worker: { plugins: () => [compiling] } }),
    configResolved({ plugins }: { plugins: readonly NamedPlugin[] }) {
      const first = plugins.find(({ name }) => name === compiling.name);
      isRepeat = !!first && "api" in first && first.api !== api;
    },
    configureServer: (given: Server<unknown>) => void (server = given),
    configureVitest(context: VitestContext) {
      isVitest = true;
      // On a hit in Vitest's disk cache we would not be asked, and could name no file to watch.
      const define =
        context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      define?.(({ id, sourceCode }) =>
        isOwnSource(id.replace(/\?.*/, "")) && mayHoldClass(sourceCode) ? false : undefined,
      );
    },
    watchChange(changed: string, { event }: { event: string }) {
      modules.invalidate();
      if (!server || !/\.([cm]?[jt]sx?|json|vue|svelte)$/.test(changed)) return;
      for (const [path, held] of served) {
        if (!held.isStale()) continue;
        served.delete(path);
        const isToldByVite = [path, ...held.files].includes(withSlashes(changed));
        for (const module of server.moduleGraph.getModulesByFile(path) ?? []) {
          server.moduleGraph.invalidateModule(module);
          if (!isToldByVite) void server.reloadModule(module);
        }
        // Vitest reruns tests only for a changed file that they import, and not for a new or deleted one.
        if (isVitest && (event !== "update" || !isToldByVite)) server.watcher.emit("change", path);
      }
    },
  };
  return plugin;
}

export = wrapsmith;
