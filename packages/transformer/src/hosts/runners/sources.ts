/** Turns the project's TypeScript files into JavaScript that Node can run. */
import fs from "node:fs";
import path from "node:path";
import { chained, withInlineMap, type SourceMap } from "../../text/source-maps.js";
import { isOwnSource, Modules, outputOrThrow } from "../modules/modules.js";

export type Format = "module" | "commonjs";

/** tsx then resolves imports, and compiles the files that hold nothing of ours. */
export const isBesideTsx = [...process.execArgv, process.env.NODE_OPTIONS ?? ""].some((flag) =>
  /(^|[\s=\\/])tsx($|[\s\\/])/.test(flag),
);

const modules = new Modules({ isLastStep: true });

/** Undefined for a file that is left to tsx. */
export function javaScriptOf(fileName: string, format: Format): string | undefined {
  const project = modules.projectOf(fileName);
  const { ts } = project;
  const text = ts.sys.readFile(fileName) ?? "";
  const ours = outputOrThrow(modules.compile(fileName, text));
  if (!ours && isBesideTsx) return undefined;
  if (ours && format === "module") return withInlineMap(ours);

  const { options } = project.config;
  const keepsJsx = [undefined, ts.JsxEmit.Preserve, ts.JsxEmit.ReactNative].includes(options.jsx);
  const { outputText, sourceMapText = "{}" } = ts.transpileModule(ours?.code ?? text, {
    fileName: fileName.replace(/\.[cm]ts$/, ".ts"),
    compilerOptions: {
      ...options,
      module: format === "module" ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
      jsx: keepsJsx ? ts.JsxEmit.ReactJSX : options.jsx,
      esModuleInterop: true,
      verbatimModuleSyntax: options.verbatimModuleSyntax && format === "module",
    },
  });
  const map = { ...(JSON.parse(sourceMapText) as SourceMap), sources: [fileName] };
  const code = outputText.replace(/\/\/# sourceMappingURL=\S*\s*$/, "");
  return withInlineMap({ code, map: ours?.map ? chained(map, ours.map) : map });
}

/** As Node decides it for JavaScript: by the extension, else by the nearest package.json. */
export function formatOf(fileName: string): Format {
  if (/\.[cm]ts$/.test(fileName)) return fileName.endsWith(".mts") ? "module" : "commonjs";
  for (let folder = path.dirname(fileName); ; folder = path.dirname(folder)) {
    const manifest = path.join(folder, "package.json");
    if (fs.existsSync(manifest)) {
      const { type } = JSON.parse(fs.readFileSync(manifest, "utf8")) as { type?: string };
      return type === "module" ? "module" : "commonjs";
    }
    if (folder === path.dirname(folder)) return "commonjs";
  }
}

/** The source that an import stands for, as TypeScript sees it: `./box.js` may be `box.ts`. */
export function sourceFor(specifier: string, importer: string): string | undefined {
  if (isBesideTsx || !isOwnSource(importer)) return undefined;
  const { ts, config } = modules.projectOf(importer);
  const { resolvedModule } = ts.resolveModuleName(specifier, importer, config.options, ts.sys);
  const found = resolvedModule?.resolvedFileName;
  return found && isOwnSource(found) ? path.normalize(found) : undefined;
}
