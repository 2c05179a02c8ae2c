/** The preload for Bun: `preload = ["@wrapsmith/transformer/bun"]` in bunfig.toml. */
import fs from "node:fs";
import { isInNodeModules } from "../../model/files.js";
import { outputOrThrow } from "../modules/modules.js";
import { UnwatchedModules } from "../modules/unwatched.js";
import { filesToWatch, sayWhatIsUnwatched } from "./unwatched-files.js";

interface Build {
  onLoad(options: { filter: RegExp }, load: (args: { path: string }) => object): void;
}
declare const Bun: { plugin(plugin: { name: string; setup(build: Build): void }): void };

const modules = new UnwatchedModules({ keepsLines: true });
const isWatching = process.execArgv.some((flag) => /^--(watch|hot)$/.test(flag));

/** Bun watches only the files that it loads itself, so each is loaded once more, as text. */
function watch(fileNames: readonly string[]): void {
  for (const name of fileNames.filter((each) => !isInNodeModules(each))) {
    // It fails only for a file that has just been removed.
    import(`${name}?watched`, { with: { type: "text" } }).catch(() => undefined);
  }
}

Bun.plugin({
  name: "wrapsmith",
  setup(build) {
    // Bun needs contents for every file that the filter matches, so the filter keeps packages out.
    build.onLoad({ filter: /^(?!.*[\\/]node_modules[\\/]).*\.m?tsx?$/ }, ({ path }) => {
      const text = fs.readFileSync(path, "utf8");
      const compiled = modules.compile(path, text);
      if (isWatching) watch([path, ...(compiled ? filesToWatch(compiled) : [])]);
      if (isWatching && compiled?.output) sayWhatIsUnwatched("Bun's watcher");
      const output = outputOrThrow(compiled);
      return {
        contents: output?.code ?? text,
        loader: path.endsWith("x") ? "tsx" : "ts",
      };
    });
  },
});
