/** Node's hooks for `import`. They suit both its synchronous and its asynchronous API. */
import { fileURLToPath, pathToFileURL } from "node:url";
import { isOwnSource } from "../modules/modules.js";
import { formatOf, isBesideTsx, javaScriptOf, sourceFor } from "./sources.js";

interface Context {
  readonly parentURL?: string;
  readonly conditions?: Iterable<string>;
}
type Next = (subject: string, context: Context) => unknown;

const pathOf = (url = "") => (url.startsWith("file:") ? fileURLToPath(url) : "");

export function resolve(specifier: string, context: Context, next: Next): unknown {
  const source = sourceFor(specifier, pathOf(context.parentURL));
  return source
    ? { url: pathToFileURL(source).href, shortCircuit: true }
    : next(specifier, context);
}

export function load(url: string, context: Context, next: Next): unknown {
  const fileName = pathOf(url);
  if (!isOwnSource(fileName)) return next(url, context);
  const format = formatOf(fileName);
  const source = format === "commonjs" && isBesideTsx ? undefined : javaScriptOf(fileName, format);
  return source === undefined ? next(url, context) : { format, source, shortCircuit: true };
}
