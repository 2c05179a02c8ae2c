/**
 * `wrapsmith worker`, Wrangler's custom build. It joins the project's own sources into one compiled
 * module. Packages and assets stay imports, so Wrangler still applies its own rules to them.
 */
import { createRequire } from "node:module";
import path from "node:path";
import wrapsmith from "../hosts/bundlers/esbuild.js";
import { isOwnSource } from "../hosts/modules/modules.js";
import {
  isBelow,
  isInNodeModules,
  requireFrom,
  withSlashes,
  writeIfChanged,
} from "../model/files.js";
import { relativeSpecifier } from "../model/specifiers.js";
import { UsageError } from "./config.js";
import { workerFile } from "./worker-file.js";

interface Request {
  readonly path: string;
  readonly kind: string;
  readonly resolveDir: string;
  readonly pluginData?: unknown;
}

/** The part of esbuild that we use. */
interface Build {
  onResolve(options: { filter: RegExp }, resolve: (request: Request) => Promise<unknown>): void;
  resolve(path: string, options: object): Promise<{ path: string; suffix: string }>;
}
interface Esbuild {
  build(options: object): Promise<{ metafile: { outputs: Record<string, { exports: string[] }> } }>;
}

export async function bundleWorker(entry: string): Promise<boolean> {
  const outfile = withSlashes(path.resolve(workerFile));
  const built = await wranglersEsbuild()
    .build({
      ...{ entryPoints: [entry], outfile, bundle: true, format: "esm", target: "es2024" },
      ...{ sourcemap: true, keepNames: true, metafile: true },
      conditions: ["workerd", "worker", "browser"],
      plugins: [
        wrapsmith(),
        { name: "own-sources", setup: (build: Build) => keepImports(build, outfile) },
      ],
    })
    .catch((error: object) => {
      // esbuild has printed them.
      if (!("errors" in error)) throw error;
    });
  if (!built) return false;

  // `wrangler types` reads the Worker's exports from the declarations of its `main`.
  const source = JSON.stringify(relativeSpecifier(outfile, withSlashes(path.resolve(entry))));
  const hasDefault = Object.values(built.metafile.outputs).some((it) =>
    it.exports?.includes("default"),
  );
  const exports = ["*", ...(hasDefault ? ["{ default }"] : [])];
  writeIfChanged(
    outfile.replace(/js$/, "d.ts"),
    exports.map((it) => `export ${it} from ${source};\n`).join(""),
  );
  writeIfChanged(path.join(path.dirname(outfile), ".gitignore"), "*\n");
  return true;
}

function keepImports(build: Build, outfile: string): void {
  const root = withSlashes(process.cwd());
  build.onResolve({ filter: /./ }, async ({ path: specifier, kind, resolveDir, pluginData }) => {
    if (kind === "entry-point" || pluginData === keepImports) return undefined;
    const found = await build.resolve(specifier, { kind, resolveDir, pluginData: keepImports });
    const target = withSlashes(found.path);
    if (!path.isAbsolute(target)) return { path: specifier, external: true };
    const isLocal =
      specifier.startsWith(".") || (isBelow(root, target) && !isInNodeModules(target));
    if (isOwnSource(target) || (isLocal && /\.[cm]?jsx?$/.test(target))) return undefined;
    // A linked package's own dependency may not be found by its name from here.
    const keepsName = !isLocal && isBelow(root, `${withSlashes(resolveDir)}/`);
    const relative = withSlashes(path.relative(path.dirname(outfile), target));
    return { path: keepsName ? specifier : relative + found.suffix, external: true };
  });
}

function wranglersEsbuild(): Esbuild {
  try {
    return createRequire(requireFrom(".").resolve("wrangler/package.json"))("esbuild") as Esbuild;
  } catch {
    throw new UsageError(
      `"wrapsmith worker" uses Wrangler's esbuild. Install wrangler in this package.`,
    );
  }
}
