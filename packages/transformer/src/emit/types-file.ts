/**
 * Spells the file that shows the getters to tools that load no plugin:
 *
 *     declare module "./box.js" {
 *       interface Box { getWrapper(): import("./shape.js").Wrapper; }
 *     }
 */
import path from "node:path";
import type { Injection, Merge } from "../model/source.js";
import { relativeSpecifier } from "../model/specifiers.js";
import { block, literal } from "./text.js";

/** It tells our file from one of the same name that the user wrote. */
export const signature = `Written by "wrapsmith types"`;

const head = `// ${signature}, for tools that load no plugin. Do not edit it.
`;

/** It covers the classes at or below its own folder, so that tsconfigs which share it agree. */
export function emitTypesFile(
  typesFile: string,
  injections: ReadonlyMap<string, readonly Injection[]>,
): string {
  const from = (module: string) =>
    literal(path.win32.isAbsolute(module) ? relativeSpecifier(typesFile, module) : module);

  function declaration({ exportedAs, head, getter, wrapper }: Merge): string {
    const named = `import(${from(wrapper.module)}).${wrapper.name}`;
    const type = wrapper.isMarker ? `(typeof ${named})["~wrapper"]` : named;
    const keywords = exportedAs === "default" ? "export default interface" : "interface";
    return `${keywords} ${head} ${block([`${getter}(): ${type};`])}`;
  }

  const folder = path.posix.join(path.posix.dirname(typesFile), "/");
  const modules = [...injections.keys()]
    .filter((fileName) => fileName.startsWith(folder))
    .sort()
    .flatMap((fileName) => {
      const merges = injections.get(fileName)!.flatMap(({ merge }) => merge ?? []);
      const body = block(merges.map(declaration));
      return merges.length > 0 ? `\ndeclare module ${from(fileName)} ${body}\n` : [];
    });
  // ESLint warns of a directive that silences nothing.
  const directive = modules.length > 0 ? "/* eslint-disable */\n" : "";
  return `${head}${directive}export {};\n${modules.join("")}`;
}
