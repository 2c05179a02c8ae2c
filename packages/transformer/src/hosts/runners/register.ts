/** `node --import @wrapsmith/transformer/register main.ts` runs TypeScript sources, compiled. */
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { isMainThread, MessageChannel, parentPort } from "node:worker_threads";
import { load, resolve } from "./import-hooks.js";
import { asCompilerResolves, sourceAfter, sourceBehind } from "./resolution.js";
import { formatOf, isBesideTsx, isSource, javaScriptOf } from "./sources.js";
import { relayFrom } from "./watchers.js";

interface Loaded {
  readonly filename?: string;
  _compile: (this: Loaded, code: string, fileName: string, ...rest: unknown[]) => unknown;
}

/** Node's CommonJS loader, which only these undocumented members open on every version. */
const loader = Module as unknown as {
  readonly prototype: Loaded;
  readonly _extensions: Record<string, ((module: Loaded, fileName: string) => unknown) | undefined>;
  _resolveFilename: (request: string, parent?: Loaded, ...rest: unknown[]) => string;
  registerHooks?: (hooks: object) => void;
};

const { _compile: compile } = loader.prototype;
const { _resolveFilename: resolveFilename } = loader;

// Here and not in `_extensions`, where tsx would replace us or we would replace it.
loader.prototype._compile = function (code, fileName, ...rest) {
  const ours = isSource(fileName) && rest[0] !== "module" ? javaScriptOf(fileName) : undefined;
  if (!ours) return compile.call(this, code, fileName, ...rest);
  return compile.call(this, ours, fileName, formatOf(fileName));
};

if (!isBesideTsx) {
  loader._resolveFilename = (request, parent, ...rest) => {
    const importer = parent?.filename ?? "";
    // Node would prefer `box.js` to `box.json` or the folder `box`, and so `box.ts` comes first.
    const relative = request.startsWith(".") ? asCompilerResolves(request, importer) : undefined;
    if (relative) return relative;
    try {
      const target = resolveFilename.call(Module, request, parent, ...rest);
      return sourceBehind(target, importer) ?? target;
    } catch (error) {
      const source = sourceAfter(error, request, importer);
      if (!source) throw error;
      return source;
    }
  };
  for (const extension of [".ts", ".tsx", ".cts", ".mts", ".jsx"])
    loader._extensions[extension] ??= (module, fileName) => module._compile("", fileName);
}

process.setSourceMapsEnabled(true);
if (loader.registerHooks) loader.registerHooks({ resolve, load });
else if (!isHooksThread()) {
  const { port1, port2: port } = new MessageChannel();
  relayFrom(port1);
  Module.register("./import-hooks.js", pathToFileURL(__filename), {
    data: { port },
    transferList: [port],
  });
}

/** Node runs a `--require` preload in the thread of its hooks too. Only there is `parentPort` absent. */
function isHooksThread(): boolean {
  return !isMainThread && !parentPort;
}
