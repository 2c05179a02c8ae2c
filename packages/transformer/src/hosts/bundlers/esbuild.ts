import type { BundlerOptions, NamedPlugin } from "./options.js";
import { plugin } from "./plugin.js";

/** The plugin for esbuild. */
function wrapsmith(options?: BundlerOptions): NamedPlugin & { setup(build: object): void } {
  return plugin.esbuild(options);
}

export = wrapsmith;
