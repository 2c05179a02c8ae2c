import { createPathsMatcher, parseTsconfig } from "get-tsconfig";
import fs from "node:fs";
import path from "node:path";
import type { Report } from "../model/build.js";

const cannotFindModule = 2307;

/**
 * The compiler cannot resolve an import of a Vue or Svelte component. In a project that is only
 * checked, the bundler does that, so the error is false if the component is there.
 */
export function withoutComponentErrors(reports: readonly Report[], configPath: string): Report[] {
  return reports.filter(({ code, text, file }) => {
    const specifier = code === cannotFindModule && /'([^']+\.(?:vue|svelte))'/.exec(text)?.[1];
    if (!specifier || !file) return true;
    return !placesOf(specifier, file, configPath).some((name) => fs.existsSync(name));
  });
}

function placesOf(specifier: string, importer: string, configPath: string): string[] {
  if (specifier.startsWith(".")) return [path.join(path.dirname(importer), specifier)];
  try {
    const match = createPathsMatcher({ path: configPath, config: parseTsconfig(configPath) });
    return match?.(specifier) ?? [];
  } catch {
    return []; // The compiler reports what is wrong with the tsconfig.
  }
}
