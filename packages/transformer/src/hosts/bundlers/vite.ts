import { withSlashes } from "../../project/project.js";
import { Modules } from "../modules/modules.js";
import type { BundlerOptions, NamedPlugin } from "./options.js";
import { commonHooks, compileModule, type Context } from "./rollup-hooks.js";

/** The part of Vite's dev server that we use. */
interface Server<Module> {
  readonly moduleGraph: {
    getModulesByFile(file: string): Iterable<Module> | undefined;
    invalidateModule(module: Module): void;
  };
}

/** The plugin for Vite and Vitest. It adds itself to the builds of workers. */
function wrapsmith(options?: BundlerOptions): NamedPlugin {
  const modules = new Modules(options);
  const dependencies = new Map<string, readonly string[]>();
  let server: Server<unknown> | undefined;

  const compiling = {
    name: "wrapsmith",
    enforce: "pre",
    transform(this: Context, text: string, id: string) {
      const compiled = compileModule(modules, this, id, text);
      if (compiled) dependencies.set(compiled.path, compiled.dependencies);
      return compiled?.output;
    },
  };
  const plugin = {
    ...compiling,
    ...commonHooks(modules),
    config: () => ({ worker: { plugins: () => [compiling] } }),
    configureServer: (given: Server<unknown>) => void (server = given),
    watchChange(changed: string) {
      modules.invalidate();
      // Vite would keep the output of a module whose import has changed.
      for (const [path, files] of server ? dependencies : []) {
        if (!files.includes(withSlashes(changed))) continue;
        for (const module of server?.moduleGraph.getModulesByFile(path) ?? []) {
          server?.moduleGraph.invalidateModule(module);
        }
      }
    },
  };
  return plugin;
}

export = wrapsmith;
