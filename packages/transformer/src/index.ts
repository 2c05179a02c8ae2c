/**
 * The entry in tsconfig's `plugins`. Like every host, it drives one pipeline:
 *
 * 1. `read` turns a marker's type and a class into the plain records of `model`.
 * 2. `plan` matches bindings to members, and gives a plan or problems.
 * 3. `emit` spells the plan as edits to the user's file.
 */
import { createRequire } from "node:module";
import type ts from "typescript";
import type { TypeScript } from "./classic/internals.js";
import { transformEmit, type Extras } from "./hosts/emit-plugin.js";
import { transformProgram } from "./hosts/program-plugin.js";
import type * as types from "./model/public-types.js";

// The compiler's own types stay out of these signatures: TypeScript 7 does not ship them.

/** As ttypescript calls it, and ts-patch without `transformProgram`. */
function wrapsmith(
  program: object,
  config?: types.PluginOptions,
  extras?: object,
): types.Transformer;
/** As ts-patch calls it with `transformProgram`. */
function wrapsmith<Program extends object>(
  program: Program,
  host: object | undefined,
  config: types.PluginOptions,
  extras: { ts: object },
): Program;
function wrapsmith(given: object, ...rest: (object | undefined)[]): unknown {
  // The tsserver of TypeScript 5.4 loads plugins only by a package's bare name.
  if ("typescript" in given) {
    const load = createRequire(__filename);
    return (load("./hosts/editor/index.js") as (modules: object) => object)(given);
  }
  const program = given as ts.Program;
  const [second, third, fourth] = rest;
  if (!fourth) return transformEmit(program, second, third as Extras | undefined);
  const compiler = (fourth as { ts: TypeScript }).ts;
  return transformProgram(compiler, program, second as ts.CompilerHost | undefined, third ?? {});
}

// ttypescript looks for a default export, and an ES module gets the function itself as one.
wrapsmith.default = wrapsmith;

// eslint-disable-next-line @typescript-eslint/no-namespace -- only so can `export =` carry types
declare namespace wrapsmith {
  export type ClassDescription = types.ClassDescription;
  export type PluginOptions = types.PluginOptions;
  export type SelectRule = types.SelectRule;
}

export = wrapsmith;
