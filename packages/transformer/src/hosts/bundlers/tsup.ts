import path from "node:path";
import { Modules } from "../modules/modules.js";
import esbuild from "./esbuild.js";
import type { BundlerOptions } from "./options.js";
import { mirrorDeclarations, type Dts, type Entry } from "./tsup-declarations.js";

interface Config {
  entry?: Entry;
  tsconfig?: string;
  dts?: boolean | string | Dts;
  esbuildPlugins?: unknown[];
}

/** Wraps a tsup config. It adds the esbuild plugin, and puts the getters in the declarations. */
function withWrapsmith(config: object = {}, options?: BundlerOptions): (flags: object) => object {
  return async (flags: Config) => {
    const make = typeof config === "function" ? (config as (flags: object) => unknown) : undefined;
    const all = [make ? await make(flags) : config].flat() as Config[];
    // A flag would win over the config's `dts`, and so it moves there.
    const { dts } = flags;
    delete flags.dts;
    return all.map((each) => adjust({ ...each, dts: dts ?? each.dts }, flags, options));
  };
}

function adjust(config: Config, flags: Config, options: BundlerOptions | undefined): Config {
  const { entry, dts, tsconfig = options?.tsconfig } = { ...config, ...flags };
  const esbuildPlugins = [esbuild({ tsconfig }), ...(config.esbuildPlugins ?? [])];
  const given = typeof dts === "string" ? { entry: dts } : dts === true ? {} : dts;
  const entries = (given && given.entry) || entry;
  if (!given || !entries) return { ...config, esbuildPlugins };

  const modules = new Modules({ tsconfig });
  const mirror = () => mirrorDeclarations(modules, path.resolve(), { ...given, entry: entries });
  const refresh = {
    name: "wrapsmith-declarations",
    setup: (build: { onStart(callback: () => void): void }) =>
      build.onStart(() => void (modules.invalidate(), mirror())),
  };
  return { ...config, dts: mirror() ?? given, esbuildPlugins: [...esbuildPlugins, refresh] };
}

export = withWrapsmith;
