/** Steps into `nest start --watch`, which sets up its watcher's host just after it loads plugins. */
import fs from "node:fs";
import { createRequire } from "node:module";
import type ts from "typescript";
import { unpatchedCreateProgram } from "../../classic/internals.js";
import { installationFor } from "../../project/installation.js";

type Host = ts.WatchCompilerHost<ts.EmitAndSemanticDiagnosticsBuilderProgram>;
type Replace = (program: ts.Program, host: ts.CompilerHost | undefined) => ts.Program;

/** The class of Nest's CLI that drives the watcher. It is not a documented API. */
interface WatchCompiler {
  overrideCreateProgramFn?: (this: WatchCompiler, host: Host, ...rest: unknown[]) => void;
}

export function onEachWatchProgram(replace: Replace): void {
  if (!process.argv.some((arg) => /^(-w|--watch)$/.test(arg))) return;
  const prototype = watchCompiler();
  const stock = prototype?.overrideCreateProgramFn;
  if (!stock) {
    const mend = `Restart it after editing a type, or run "wrapsmith build --watch".`;
    return console.error(`Wrapsmith cannot follow this Nest CLI's watcher. ${mend}`);
  }
  prototype.overrideCreateProgramFn = function (host, ...rest) {
    host.createProgram = builderOver(replace);
    stock.call(this, host, ...rest);
  };
}

function watchCompiler(): WatchCompiler | undefined {
  try {
    const fromCli = createRequire(fs.realpathSync(process.argv[1]!));
    const found = fromCli("../lib/compiler/watch-compiler") as {
      WatchCompiler: { prototype: WatchCompiler };
    };
    return found.WatchCompiler.prototype;
  } catch {
    return undefined;
  }
}

/** Our program has our results in its files' versions, so the builder redoes what they change. */
function builderOver(replace: Replace): Host["createProgram"] {
  const { ts } = installationFor(process.cwd());
  let last: ts.Program | undefined;
  return (
    rootNames = [],
    options = {},
    host,
    old,
    configFileParsingDiagnostics,
    projectReferences,
  ) => {
    const given = { rootNames, options, host, projectReferences, configFileParsingDiagnostics };
    const program = unpatchedCreateProgram(ts)({ ...given, oldProgram: last });
    last = program;
    return ts.createEmitAndSemanticDiagnosticsBuilderProgram(
      replace(program, host),
      host!,
      old,
      configFileParsingDiagnostics,
    );
  };
}
