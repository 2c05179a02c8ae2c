import { Modules } from "../modules/modules.js";
import type { BundlerOptions, NamedPlugin } from "./options.js";
import { commonHooks, compileModule, type Context } from "./rollup-hooks.js";

/** The plugin for Rollup. */
function wrapsmith(options?: BundlerOptions): NamedPlugin {
  const modules = new Modules({ ...options, isLastStep: true });
  const plugin = {
    ...commonHooks(modules),
    // Rollup's TypeScript plugin compiles as it loads, so a transform would come too late.
    load(this: Context, id: string) {
      return compileModule(modules, this, id);
    },
  };
  return plugin;
}

export = wrapsmith;
