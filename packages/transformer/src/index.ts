/**
 * The entry in tsconfig's `plugins`. Like every host, it drives one pipeline:
 *
 * 1. `read` turns a marker's type and a class into the plain records of `model`.
 * 2. `plan` matches bindings to members, and gives a plan or problems.
 * 3. `emit` spells the plan as edits to the user's file.
 */
import type ts from "typescript";
import type { TypeScript } from "./classic/internals.js";
import { transformEmit, type Extras } from "./hosts/emit-plugin.js";
import { transformProgram } from "./hosts/program-plugin.js";
import type { PluginOptions, Transformer } from "./model/options.js";

export type { ClassDescription, PluginOptions, SelectRule, Transformer } from "./model/options.js";

// The compiler's own types stay out of these signatures: TypeScript 7 does not ship them.

/** As ttypescript calls it, and ts-patch without `transformProgram`. */
export default function wrapsmith(
  program: object,
  config?: PluginOptions,
  extras?: object,
): Transformer;
/** As ts-patch calls it with `transformProgram`. */
export default function wrapsmith<Program extends object>(
  program: Program,
  host: object | undefined,
  config: PluginOptions,
  extras: { ts: object },
): Program;
export default function wrapsmith(given: object, ...rest: (object | undefined)[]): unknown {
  const program = given as ts.Program;
  const [second, third, fourth] = rest;
  if (!fourth) return transformEmit(program, second, third as Extras | undefined);
  const compiler = (fourth as { ts: TypeScript }).ts;
  return transformProgram(compiler, program, second as ts.CompilerHost | undefined, third ?? {});
}
