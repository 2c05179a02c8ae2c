/** `wrapsmith build --watch`. */
import chokidar from "chokidar";
import path from "node:path";
import { Builder } from "./build.js";
import { printReports, summary } from "./output.js";

const settlingTime = 20;
const isInstalled = (name: string) => /(^|[\\/])(node_modules|\.git)([\\/]|$)/.test(name);

export async function watch(configPath: string): Promise<void> {
  const builder = await Builder.open(configPath);
  const root = path.dirname(configPath);
  const watcher = chokidar.watch(root, {
    ignoreInitial: true,
    ignored: (name) => isInstalled(path.relative(root, name)),
  });
  const outputs = new Set<string>();
  const watched = new Set<string>();
  let timer: NodeJS.Timeout | undefined;

  function build(): void {
    try {
      const outcome = builder.run(true);
      for (const name of outcome.outputs) outputs.add(path.resolve(name));
      // Folders, so that new files beside those of a referenced project are seen too.
      const folders = outcome.inputs.map((name) => path.dirname(name));
      for (const folder of folders.filter((each) => path.relative(root, each).startsWith(".."))) {
        if (!watched.has(folder) && !isInstalled(folder)) watcher.add(folder);
        watched.add(folder);
      }
      printReports(outcome.reports);
      console.log(`${summary(outcome.reports)} Watching for file changes.`);
    } catch (error) {
      // A tsconfig that is being edited must not end the watch.
      console.log(`error: ${(error as Error).message}\nWatching for file changes.`);
    }
  }

  watcher.on("all", (_, name) => {
    if (outputs.has(path.resolve(name)) || !/\.([cm]?[jt]sx?|json)$/.test(name)) return;
    clearTimeout(timer);
    timer = setTimeout(build, settlingTime);
  });
  watcher.once("ready", build);
}
