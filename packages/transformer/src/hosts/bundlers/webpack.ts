import { loaderRule } from "./loader-rule.js";
import type { BundlerOptions } from "./options.js";

/** The plugin for webpack and Rspack. */
function wrapsmith(options?: BundlerOptions): { apply(compiler: object): void } {
  return {
    apply(compiler) {
      const { module } = (compiler as { options: { module: { rules: unknown[] } } }).options;
      module.rules.push(loaderRule(options));
    },
  };
}

export = wrapsmith;
