import { ownDigest } from "../../version.js";
import type { BundlerOptions } from "./options.js";

/** The digest is in the options so that a persistent cache notices a new Wrapsmith. */
export function loaderEntry(options?: BundlerOptions) {
  return { loader: require.resolve("./loader.js"), options: { ...options, digest: ownDigest() } };
}

export function loaderRule(options?: BundlerOptions) {
  const test = /\.([cm]?tsx?|vue|svelte)$/;
  return { test, exclude: /[\\/]node_modules[\\/]/, enforce: "pre", use: [loaderEntry(options)] };
}
