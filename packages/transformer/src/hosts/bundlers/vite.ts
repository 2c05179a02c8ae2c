import type { BundlerOptions, NamedPlugin } from "./options.js";
import { plugin } from "./plugin.js";

/** The plugin for Vite and Vitest. */
function wrapsmith(options?: BundlerOptions): NamedPlugin {
  return plugin.vite(options);
}

export = wrapsmith;
