const fs = require("node:fs");
const path = require("node:path");
const { bundle, exportedNames, nameOf } = require("./bundle");

const formats = { esm: "module", cjs: "commonjs" };

/** Each format gets a file for each entry. `core.js` and `json-core.js` hold the state they share. */
async function bundleRuntime(root) {
  for (const [format, type] of Object.entries(formats)) {
    const dir = `dist/${format}`;
    const entries = exportedNames(root, dir);
    const entryFolders = entries.map((name) => name.split("/")[0]);
    const isCore = (file) => !entryFolders.includes(nameOf(root, file).split("/")[0]);
    const isJsonCore = (file) => /^json\/(?!index)/.test(nameOf(root, file));
    await bundle(root, {
      entries,
      output: {
        dir,
        format,
        esModule: true,
        chunkFileNames: "[name].js",
        codeSplitting: {
          groups: [
            { name: "core", test: isCore },
            { name: "json-core", test: isJsonCore },
          ],
        },
      },
    });
    const manifest = JSON.stringify({ type, sideEffects: false });
    fs.writeFileSync(path.join(root, dir, "package.json"), `${manifest}\n`);
  }
}

module.exports = { bundleRuntime };
