// What the bundles of both packages have in common. A module's name is its path in `src`, and in
// `dist`, without the extension: `hosts/api`.
const path = require("node:path");

const nameOf = (root, file) =>
  path.relative(path.join(root, "src"), file).replaceAll("\\", "/").replace(/\.ts$/, "");

/** The names of the modules that a package's `exports` lead to inside `folder`. */
function exportedNames(root, folder) {
  const files = (target) =>
    typeof target === "string" ? [target] : Object.values(target).flatMap(files);
  return files(require(path.join(root, "package.json")).exports)
    .filter((file) => file.startsWith(`./${folder}/`) && file.endsWith(".js"))
    .map((file) => file.slice(`./${folder}/`.length, -".js".length));
}

/** Bundles the modules `entries`. Packages stay outside, and a warning fails the build. */
async function bundle(root, { entries, plugins, output }) {
  const { build } = await import("rolldown");
  await build({
    cwd: root,
    input: Object.fromEntries(entries.map((name) => [name, `./src/${name}.ts`])),
    external: (specifier) => !specifier.startsWith(".") && !path.isAbsolute(specifier),
    platform: "node",
    plugins,
    checks: { pluginTimings: false },
    experimental: { attachDebugInfo: "none" },
    onLog: (level, log, handle) => handle(level === "warn" ? "error" : level, log),
    output: {
      sourcemap: true,
      minifyInternalExports: false,
      generatedCode: { symbols: false },
      // The source maps and declarations keep the comments, where they cost no time to load.
      comments: { legal: true, annotation: true, jsdoc: false },
      ...output,
    },
  });
}

module.exports = { bundle, exportedNames, nameOf };
