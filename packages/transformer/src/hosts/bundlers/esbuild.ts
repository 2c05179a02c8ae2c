import fs from "node:fs";
import { dirname } from "node:path";
import { withInlineMap } from "../../text/source-maps.js";
import {
  Modules,
  outputOrThrow,
  typeScriptFile,
  type CompiledModule,
  type Located,
} from "../modules/modules.js";
import type { BundlerOptions, NamedPlugin } from "./options.js";

interface Loading {
  readonly path: string;
  readonly suffix?: string;
  readonly with?: object;
}

/** The part of esbuild's plugin API that we use. */
interface Build {
  readonly initialOptions?: { readonly loader?: Record<string, string | undefined> };
  resolve(specifier: string, from: object): Promise<{ readonly path: string }>;
  onStart(callback: () => void): void;
  onLoad(options: { filter: RegExp; namespace: string }, load: (args: Loading) => unknown): void;
}

const messageOf = ({ message, loc }: Located) => ({ text: message, location: loc });

/** The plugin for esbuild and `Bun.build`. It gives text only for files that hold something of ours. */
function wrapsmith(options?: BundlerOptions): NamedPlugin & { setup(build: object): void } {
  const modules = new Modules(options);

  function load({ path, suffix = "", with: attributes = {} }: Loading, build: Build) {
    const extension = path.slice(path.lastIndexOf(".") + 1);
    const loader =
      build.initialOptions?.loader?.[`.${extension}`] ?? extension.replace(/^[cm]/, "");
    const isAsset =
      /[?&](raw|url)(&|$)/.test(suffix) || "type" in attributes || !/^tsx?$/.test(loader);
    if (isAsset || !typeScriptFile.test(path) || !fs.existsSync(path)) return undefined;

    const text = fs.readFileSync(path, "utf8");
    const resolve = async (specifier: string, importer: string) => {
      const from = { kind: "import-statement", importer, resolveDir: dirname(importer) };
      return (await build.resolve(specifier, from)).path || undefined;
    };
    const compile = () => answerFor(modules.compile(path, text), loader);
    return modules.resolveImports(path, text, "", resolve)?.then(compile) ?? compile();
  }

  function answerFor(compiled: CompiledModule | undefined, loader: string) {
    if (!compiled) return undefined;
    if ("Bun" in globalThis) {
      // Bun reads no `errors`, and refuses an answer without `contents`.
      const output = outputOrThrow(compiled);
      return output && { contents: withInlineMap(output), loader };
    }
    const { files, missing, bystanders } = compiled.dependencies;
    return {
      ...(compiled.output && { contents: withInlineMap(compiled.output), loader }),
      errors: compiled.error ? [messageOf(compiled.error)] : [],
      warnings: compiled.warnings.map(messageOf),
      watchFiles: [...files, ...missing, ...bystanders.files],
      watchDirs: [...missing, ...bystanders.folders],
    };
  }

  return {
    name: "wrapsmith",
    setup(given) {
      const build = given as Build;
      build.onStart(() => modules.invalidate());
      build.onLoad({ filter: /\.[cm]?tsx?$/, namespace: "file" }, (args) => load(args, build));
    },
  };
}

export = wrapsmith;
