/** The preload for Bun: `preload = ["@wrapsmith/transformer/bun"]` in bunfig.toml. */
import fs from "node:fs";
import { outputOrThrow } from "../modules/modules.js";
import { UnwatchedModules } from "../modules/unwatched.js";

interface Build {
  onLoad(options: { filter: RegExp }, load: (args: { path: string }) => object): void;
}
declare const Bun: { plugin(plugin: { name: string; setup(build: Build): void }): void };

const modules = new UnwatchedModules({ keepsLines: true });

Bun.plugin({
  name: "wrapsmith",
  setup(build) {
    // Bun takes no "not mine" for an answer, so the filter has to keep packages out.
    build.onLoad({ filter: /^(?!.*[\\/]node_modules[\\/]).*\.m?tsx?$/ }, ({ path }) => {
      const text = fs.readFileSync(path, "utf8");
      const output = outputOrThrow(modules.compile(path, text));
      return {
        contents: output?.code ?? text,
        loader: path.endsWith("x") ? "tsx" : "ts",
      };
    });
  },
});
