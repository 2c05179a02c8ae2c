/** Loads the API of the project's TypeScript 7. */
import { pathToFileURL } from "node:url";
import type * as Ast from "typescript-native/ast" with { "resolution-mode": "import" };
import type * as Fs from "typescript-native/fs" with { "resolution-mode": "import" };
import type * as Sync from "typescript-native/sync" with { "resolution-mode": "import" };
import { requireFrom } from "../model/files.js";

export type { Ast, Sync };

export interface Native {
  readonly sync: typeof Sync;
  readonly ast: typeof Ast;
  readonly fs: typeof Fs;
  readonly api: Sync.API;
}

export async function startNative(directory: string): Promise<Native> {
  const from = requireFrom(directory);
  const load = async <Module>(name: string) =>
    (await import(pathToFileURL(from.resolve(`typescript/${name}`)).href)) as Module;
  const [sync, ast, fs] = await Promise.all([
    load<typeof Sync>("sync"),
    load<typeof Ast>("ast"),
    load<typeof Fs>("fs"),
  ]);
  // The paths on a command line start from the working directory.
  const api = withFewerCollections(() => new sync.API({ cwd: process.cwd() }));
  return { sync, ast, fs, api };
}

/**
 * The compiler is written in Go, and by default collects garbage whenever its heap has doubled. Little
 * of a build's heap is garbage, so that takes a fifth of its time. The API starts the compiler with
 * our environment, and has no option for another.
 */
function withFewerCollections<Started>(start: () => Started): Started {
  if (process.env.GOGC !== undefined) return start();
  process.env.GOGC = "300";
  try {
    return start();
  } finally {
    delete process.env.GOGC;
  }
}
