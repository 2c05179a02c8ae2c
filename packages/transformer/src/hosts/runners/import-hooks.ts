/** Node's hooks for `import`. They suit both its synchronous and its asynchronous API. */
import { fileURLToPath, pathToFileURL } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { withSlashes } from "../../model/files.js";
import { withInlineMap } from "../../text/source-maps.js";
import { withFirstLines, type Output } from "../modules/output.js";
import { sourceAfter, sourceBehind } from "./resolution.js";
import { formatOf, isBesideTsx, isSource, modules, outputOf } from "./sources.js";
import { announceThrough } from "./watchers.js";

interface Context {
  readonly parentURL?: string;
  readonly conditions?: Iterable<string>;
}
interface Resolved {
  readonly url: string;
}
type Next<Result> = (subject: string, context: Context) => Result | Promise<Result>;

const pathOf = (url = "") => (url.startsWith("file:") ? fileURLToPath(url) : "");

/** Only the asynchronous API calls it. Its hooks run in a thread of their own. */
export function initialize({ port }: { port: MessagePort }): void {
  announceThrough(port);
}

export function resolve(specifier: string, context: Context, next: Next<Resolved>): unknown {
  if (isBesideTsx) return next(specifier, context);
  const importer = pathOf(context.parentURL);
  // A query or a fragment makes another instance of the module.
  const [, bare = specifier, suffix = ""] = /^(.[^?#]*)(.*)$/s.exec(specifier) ?? [];
  const at = (source: string) => ({ url: pathToFileURL(source).href + suffix, shortCircuit: true });

  function found(resolved: Resolved) {
    const target = pathOf(resolved.url);
    const source = target && !isSource(target) && sourceBehind(target, importer);
    return source ? at(source) : resolved;
  }
  function missed(error: unknown) {
    const source = sourceAfter(error, bare, importer);
    if (!source) throw error;
    return at(source);
  }
  try {
    const resolved = next(specifier, context);
    return "then" in resolved ? resolved.then(found, missed) : found(resolved);
  } catch (error) {
    return missed(error);
  }
}

export function load(url: string, context: Context, next: Next<unknown>): unknown {
  const fileName = pathOf(url);
  if (!isSource(fileName)) return next(url, context);
  const format = formatOf(fileName);
  const output = format === "commonjs" && isBesideTsx ? undefined : outputOf(fileName);
  if (!output) return next(url, context);
  const source = withInlineMap(
    format === "module" ? output : withWholeRequire(withExportNames(output, fileName)),
  );
  return { format, source, shortCircuit: true };
}

/** CommonJS that comes from a hook gets a `require` with no `cache`, which cannot load ES modules. */
function withWholeRequire(output: Output): Output {
  const directive = /^(#!.*\s*)?"use strict"/.test(output.code) ? '"use strict"; ' : "";
  const line = `${directive}require = require("node:module").createRequire(__filename);`;
  return withFirstLines({ ...output, code: output.code.replace(/^#!/, "//") }, `${line}\n`);
}

/**
 * Node finds the names that an ES module may import from CommonJS by scanning its text. It follows
 * `export *` only into JavaScript on disk, so those names are spelled out in code that never runs.
 */
function withExportNames(output: Output, fileName: string): Output {
  if (!output.code.includes("__exportStar(")) return output;
  const { ts, analysis } = modules.projectOf(fileName);
  const checker = analysis.program.getTypeChecker();
  const module = checker.getSymbolAtLocation(
    analysis.program.getSourceFile(withSlashes(fileName))!,
  );
  const { Alias, ConstEnum, Value } = ts.SymbolFlags;
  const targets = (module ? checker.getExportsOfModule(module) : [])
    .filter((each) => {
      const { flags } = each.flags & Alias ? checker.getAliasedSymbol(each) : each;
      return flags & Value & ~ConstEnum;
    })
    .map(({ name }) => `exports[${JSON.stringify(name)}] = `);
  return { ...output, code: `${output.code}\n0 && (${targets.join("")}0);\n` };
}
