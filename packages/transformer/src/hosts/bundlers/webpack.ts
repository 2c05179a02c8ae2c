import type { BundlerOptions } from "./options.js";
import { plugin } from "./plugin.js";

/** The plugin for webpack. */
function wrapsmith(options?: BundlerOptions): { apply(compiler: object): void } {
  return plugin.webpack(options);
}

export = wrapsmith;
