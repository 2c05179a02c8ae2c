import type { BundlerOptions, NamedPlugin } from "./options.js";
import { plugin } from "./plugin.js";

/** The plugin for Rollup. */
function wrapsmith(options?: BundlerOptions): NamedPlugin {
  return plugin.rollup(options);
}

export = wrapsmith;
