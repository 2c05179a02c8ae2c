import fs from "node:fs";
import { Modules } from "../modules/modules.js";
import type { BundlerOptions, NamedPlugin } from "./options.js";
import { commonHooks, compileModule, type Context } from "./rollup-hooks.js";

type InputOptions = { plugins?: unknown };
type Adjust = (options: InputOptions, format: string, context: { cjsDts: boolean }) => unknown;

/** The plugin for Rolldown and tsdown. In tsdown, it also puts the getters in the declarations. */
function wrapsmith(options?: BundlerOptions): NamedPlugin {
  const modules = new Modules(options);
  const declarations = (id: string) => {
    const source = sourceOf(id);
    const code = source && modules.declarations(source);
    return code ? { code, map: { mappings: "" } } : undefined;
  };
  const plugin = {
    ...commonHooks(modules),
    transform: {
      order: "pre",
      handler(this: Context, text: string, id: string) {
        return declarations(id) ?? compileModule(modules, this, id, text);
      },
    },
    // tsdown makes CommonJS declarations in a build of their own, without the user's plugins.
    tsdownConfig(config: { inputOptions?: object | Adjust }): void {
      const given = config.inputOptions;
      const handler = (_: string, id: string) => declarations(id);
      const alone = { name: "wrapsmith", transform: { order: "pre", handler } };
      const adjust: Adjust = async (input, format, context) => {
        const theirs: unknown =
          typeof given === "function" ? await (given as Adjust)(input, format, context) : given;
        const all: InputOptions = merged(input, theirs ?? {});
        return context.cjsDts ? { ...all, plugins: [all.plugins, alone] } : all;
      };
      config.inputOptions = adjust;
    },
  };
  return plugin;
}

/** tsdown merges an object of options into its own, but takes what a function returns as it is. */
function merged(defaults: object, given: object): object {
  const isRecord = (value: unknown): value is object => value?.constructor === Object;
  const entries = Object.entries(given).map(([name, value]: [string, unknown]) => {
    const inner: unknown = Reflect.get(defaults, name);
    return [name, isRecord(inner) && isRecord(value) ? { ...inner, ...value } : value] as const;
  });
  return { ...defaults, ...Object.fromEntries(entries) };
}

/** tsdown gives the declarations of `box.ts` the id `box.d.ts`, which is not on disk. */
function sourceOf(id: string): string | undefined {
  const name = id.replace(/\.d(\.[cm]?ts)$/, "$1");
  if (name === id || fs.existsSync(id)) return undefined;
  return [name, `${name}x`].find((each) => fs.existsSync(each));
}

export = wrapsmith;
