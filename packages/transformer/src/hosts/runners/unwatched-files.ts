/** The watchers of Node, tsx and Bun take a list of files that exist, and no folder. */
import type { CompiledModule } from "../modules/modules.js";

/** Any source of the project may come to declare a global type, and so is watched too. */
export function filesToWatch({ dependencies }: CompiledModule): string[] {
  return [...dependencies.files, ...dependencies.bystanders.files];
}

let hasSaid = false;

export function sayWhatIsUnwatched(watcher: string): void {
  if (hasSaid) return;
  hasSaid = true;
  process.stderr.write(
    `wrapsmith: ${watcher} does not see new files. After you add one that declares global types, ` +
      `or that an existing import now leads to, restart it.\n`,
  );
}
