/** Reads what TypeScript 7 leaves out of a parsed tsconfig: its `plugins` and its syntax errors. */
import { createRequire } from "node:module";
import path from "node:path";
import type { Native } from "./modules.js";

interface RawConfig {
  readonly extends?: string | readonly string[];
  readonly compilerOptions?: { readonly plugins?: unknown } | null;
}

export function parseConfig({ api }: Native, file: string) {
  const config = api.parseConfigFile(file);
  const { error } = api.readConfigFile(file);
  return error ? { ...config, errors: [error, ...config.errors] } : config;
}

/** A tsconfig and all that it extends, by file name, from the one that counts most. */
export function configChain(native: Native, file: string, chain = new Map<string, RawConfig>()) {
  if (chain.has(file)) return chain;
  const config = Object(native.api.readConfigFile(file).config) as RawConfig;
  chain.set(file, config);
  for (const base of [config.extends ?? []].flat().reverse()) {
    const found = resolveBase(file, String(base));
    if (found) configChain(native, found, chain);
  }
  return chain;
}

export function pluginsOf(native: Native, file: string): unknown {
  const lists = [...configChain(native, file).values()].map(
    (each) => each.compilerOptions?.plugins,
  );
  return lists.find((list) => list !== undefined);
}

/** Undefined for a base that does not exist, which the compiler reports. */
function resolveBase(from: string, base: string): string | undefined {
  for (const suffix of ["", ".json", "/tsconfig.json"]) {
    try {
      const found = createRequire(from).resolve(base + suffix);
      if (!/\.[cm]?js$/.test(found)) return found.replaceAll(path.sep, "/");
    } catch {
      continue;
    }
  }
  return undefined;
}
