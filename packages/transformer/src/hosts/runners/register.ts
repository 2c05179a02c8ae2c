/** `node --import @wrapsmith/transformer/register main.ts` runs TypeScript sources, compiled. */
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { isMainThread } from "node:worker_threads";
import { isOwnSource } from "../modules/modules.js";
import * as hooks from "./import-hooks.js";
import { isBesideTsx, javaScriptOf, sourceFor } from "./sources.js";

interface Loaded {
  readonly filename?: string;
  _compile: (this: Loaded, code: string, fileName: string, ...rest: unknown[]) => unknown;
}

/** Node's CommonJS loader, which only these undocumented members open on every version. */
const loader = Module as unknown as {
  readonly prototype: Loaded;
  readonly _extensions: Record<string, ((module: Loaded, fileName: string) => unknown) | undefined>;
  _resolveFilename: (request: string, parent?: Loaded, ...rest: unknown[]) => string;
  registerHooks?: (given: typeof hooks) => void;
};

const { _compile: compile } = loader.prototype;
const { _resolveFilename: resolve } = loader;

// Here and not in `_extensions`, where tsx would replace us or we would replace it.
loader.prototype._compile = function (code, fileName, ...rest) {
  const isOurs = isOwnSource(fileName) && rest[0] !== "module";
  const ours = isOurs ? javaScriptOf(fileName, "commonjs") : undefined;
  return ours ? compile.call(this, ours, fileName) : compile.call(this, code, fileName, ...rest);
};
loader._resolveFilename = (request, parent, ...rest) =>
  sourceFor(request, parent?.filename ?? "") ?? resolve.call(Module, request, parent, ...rest);
for (const extension of isBesideTsx ? [] : [".ts", ".tsx", ".cts"]) {
  loader._extensions[extension] ??= (module, fileName) => module._compile("", fileName);
}

process.setSourceMapsEnabled(true);
if (loader.registerHooks) loader.registerHooks(hooks);
else if (isMainThread) Module.register("./import-hooks.js", pathToFileURL(__filename));
