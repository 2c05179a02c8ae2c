import type ts from "typescript";
import type { TypeScript } from "../../classic/internals.js";
import { decorateService } from "./service.js";

/** The language-service plugin, which tsserver loads by the `name` in the tsconfig's entry. */
function editorPlugin(modules: { typescript: object }): { create(info: object): object } {
  const compiler = modules.typescript as TypeScript;
  return { create: (info) => decorateService(compiler, info as ts.server.PluginCreateInfo) };
}

export = editorPlugin;
