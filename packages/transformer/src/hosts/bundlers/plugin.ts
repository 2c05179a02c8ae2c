import fs from "node:fs";
import { createUnplugin, type UnpluginBuildContext, type UnpluginContext } from "unplugin";
import { withSlashes } from "../../classic/project.js";
import { Modules } from "./modules.js";
import type { BundlerOptions } from "./options.js";

type Context = Pick<UnpluginBuildContext, "addWatchFile"> & UnpluginContext;

/** The part of Vite's dev server that we use. */
interface Server<Module> {
  readonly moduleGraph: {
    getModulesByFile(file: string): Iterable<Module> | undefined;
    invalidateModule(module: Module): void;
  };
}

// A query such as `?raw` or `?vue` asks for something other than the module itself.
const include = /^[^?]*(?<!\.d)\.[cm]?tsx?(\?(worker_file|[tv]=).*)?$/;
const exclude = /[\\/]node_modules[\\/]|^\0/;

export const plugin = createUnplugin<BundlerOptions | undefined, false>(
  (options = {}, { framework }) => {
    const modules = new Modules(options, framework !== "rollup");
    const dependencies = new Map<string, readonly string[]>();
    let server: Server<unknown> | undefined;

    function compile(context: Context, id: string, text?: string) {
      const fileName = id.replace(/\?.*/, "");
      // A virtual module has no folder for its imports to start from.
      if (!fs.existsSync(fileName)) return undefined;
      const compiled = modules.compile(fileName, text ?? fs.readFileSync(fileName, "utf8"));
      if (!compiled) return undefined;
      dependencies.set(fileName, compiled.dependencies);
      for (const dependency of compiled.dependencies) context.addWatchFile(dependency);
      for (const warning of compiled.warnings) context.warn({ ...warning, id });
      if (compiled.error) context.error({ ...compiled.error, id });
      return compiled.output;
    }

    const common = {
      name: "wrapsmith",
      enforce: "pre",
      buildStart: () => modules.invalidate(),
      watchChange(changed: string) {
        modules.invalidate();
        // Vite would keep the output of a module whose import has changed.
        for (const [fileName, files] of server ? dependencies : []) {
          if (!files.includes(withSlashes(changed))) continue;
          for (const module of server?.moduleGraph.getModulesByFile(fileName) ?? []) {
            server?.moduleGraph.invalidateModule(module);
          }
        }
      },
      vite: { configureServer: (given: Server<unknown>) => void (server = given) },
    } as const;

    const filter = { id: { include, exclude } };
    // Rollup's TypeScript plugin compiles as it loads, so a transform would come too late. For
    // webpack, unplugin drops the source map of the first transform.
    if (framework === "rollup" || framework === "webpack") {
      const handler = function (this: Context, id: string) {
        return compile(this, id);
      };
      return { ...common, load: { filter, handler } };
    }
    const handler = function (this: Context, text: string, id: string) {
      return compile(this, id, text);
    };
    return { ...common, transform: { filter, handler } };
  },
);
