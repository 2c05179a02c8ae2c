/** `--watch`. */
import type { Outcome } from "../incremental/rebuild.js";
import type { Arguments } from "./arguments.js";
import type { Builder } from "./builder.js";
import { printOutcomes, summary } from "./output.js";
import { PathWatcher } from "./path-watcher.js";

/** An editor's save, or an install, is several events. */
const settlingTime = 20;

export function watch(builder: Builder, switches: Arguments["switches"]): void {
  let timer: NodeJS.Timeout | undefined;
  let shown: string | undefined;
  const watcher = new PathWatcher(() => {
    clearTimeout(timer);
    timer = setTimeout(build, settlingTime);
  });

  function show(outcomes: readonly Outcome[]): void {
    // A write inside an included folder may turn out to be none of the project's.
    const fingerprint = outcomes.map((outcome) => outcome.fingerprint).join();
    if (fingerprint === shown) return;
    shown = fingerprint;
    const reports = outcomes.flatMap((outcome) => outcome.reports);
    printOutcomes(outcomes, reports, switches.has("pretty"));
    console.log(`${summary(reports)} Watching for file changes.`);
  }

  function build(force = false): void {
    const started = Date.now();
    try {
      const outcomes = builder.run(force);
      watcher.watch(started, {
        present: outcomes.flatMap(({ sources }) => sources),
        paths: outcomes.flatMap(({ lookups }) => lookups),
        trees: outcomes.flatMap(({ includedFolders }) => includedFolders),
        ignored: outcomes.flatMap(({ outputs }) => outputs),
      });
      show(outcomes);
    } catch (error) {
      // A tsconfig that is being edited must not end the watch.
      if (!watcher.isWatching)
        watcher.watch(started, { present: [], paths: builder.targets, trees: [], ignored: [] });
      shown = undefined;
      console.log(`error: ${(error as Error).message}\nWatching for file changes.`);
    }
  }
  build(switches.has("force"));
}
