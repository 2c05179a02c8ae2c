import path from "node:path";
import { memo } from "../../model/memo.js";
import type { Dependencies } from "../modules/dependencies.js";
import type { CompiledModule } from "../modules/modules.js";
import { UnwatchedModules } from "../modules/unwatched.js";
import type { BundlerOptions } from "./options.js";

/** The part of webpack's loader API that we use. Rspack and Turbopack have it too. */
interface Context {
  readonly resourcePath: string;
  readonly resourceQuery?: string;
  readonly _module?: { readonly type?: string };
  getOptions(): BundlerOptions;
  getResolve(options: object): (folder: string, specifier: string) => Promise<string | false>;
  async(): (error: unknown) => void;
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
  addContextDependency(folder: string): void;
  cacheable(flag: boolean): void;
  emitWarning(warning: Error): void;
  emitError(error: Error): void;
  callback(error: null, code: string, map?: unknown): void;
}

const modulesFor = memo((tsconfig: string | undefined) => new UnwatchedModules({ tsconfig }));
const bare = (message: string) => Object.assign(new Error(message), { stack: "" });

/** The loader for webpack, Rspack and Turbopack. It runs first, and gives TypeScript. */
function loader(this: object, text: string, map?: unknown): void {
  const context = this as Context;
  const { resourcePath, resourceQuery = "", _module: module } = context;
  const isAsset = module?.type?.startsWith("asset") || /[?&](raw|url|vue)\b/.test(resourceQuery);
  if (isAsset) return context.callback(null, text, map);
  const modules = modulesFor(context.getOptions().tsconfig);
  const compile = () =>
    answer(context, modules.compile(resourcePath, text, resourceQuery), text, map);
  const resolve = async (specifier: string, importer: string) => {
    const find = context.getResolve({ extensions: [".ts", ".tsx", ".d.ts", "..."] });
    return (await find(path.dirname(importer), specifier)) || undefined;
  };
  const resolving = modules.resolveImports(resourcePath, text, resourceQuery, resolve);
  if (!resolving) return compile();
  resolving.then(compile).catch(context.async());
}

function answer(
  context: Context,
  compiled: CompiledModule | undefined,
  text: string,
  map: unknown,
): void {
  if (compiled) declare(context, compiled.dependencies);
  if (compiled?.error) context.cacheable(false);
  for (const { message } of compiled?.warnings ?? []) context.emitWarning(bare(message));
  if (compiled?.error) context.emitError(bare(compiled.error.message));
  context.callback(null, compiled?.output?.code ?? text, compiled?.output?.map ?? map);
}

function declare(context: Context, { files, missing, bystanders }: Dependencies): void {
  // A context dependency covers a folder at any depth, so only the project's top level is named.
  const isOnTop = (name: string) => path.posix.dirname(name) === bystanders.root;
  for (const name of [...files, ...bystanders.files.filter(isOnTop)])
    context.addDependency(path.normalize(name));
  for (const name of missing) context.addMissingDependency(path.normalize(name));
  for (const name of bystanders.folders.filter(isOnTop))
    context.addContextDependency(path.normalize(name));
}

export = loader;
