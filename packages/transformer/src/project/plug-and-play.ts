/**
 * Under Yarn's Plug'n'Play there is no `node_modules`. Yarn patches the project's own TypeScript to
 * cope, but not the copy that stands in for TypeScript 7. So that one is shown the folder
 * `node_modules/<name>` in each package, as a link to where Yarn keeps the dependency.
 */
import Module from "node:module";
import type ts from "typescript";
import { withSlashes } from "../model/files.js";

interface PnpApi {
  resolveToUnqualified(name: string, issuer: string, options: object): string | null;
}

export function withPlugAndPlay(host: ts.CompilerHost): ts.CompilerHost {
  const followed = (name: string) => linkTarget(name) ?? name;
  return {
    ...host,
    readFile: (name) => host.readFile(followed(name)),
    fileExists: (name) => host.fileExists(followed(name)),
    directoryExists: (name) =>
      /\/node_modules(\/@[^/]+)?\/?$/.test(name) || !!host.directoryExists?.(followed(name)),
    realpath: followed,
  };
}

function linkTarget(fileName: string): string | undefined {
  const [, folder, name, rest] =
    /^(.*)\/node_modules\/((?:@[^/]+\/)?[^/@][^/]*)(.*)$/.exec(fileName) ?? [];
  // Inside an archive, that folder is real.
  if (!folder || folder.endsWith(".zip")) return undefined;
  try {
    const { findPnpApi } = Module as unknown as { findPnpApi: (from: string) => PnpApi | null };
    const home = findPnpApi(folder)?.resolveToUnqualified(name!, `${folder}/`, {
      considerBuiltins: false,
    });
    return home ? withSlashes(home).replace(/\/$/, "") + rest! : undefined;
  } catch {
    return undefined; // The package does not depend on it.
  }
}
