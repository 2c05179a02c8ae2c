// Builds many small programs as one, each in a folder of its own. Most of a small build's time goes
// into making the checker, so this is several times faster than a build for each.
const { filesOf } = require("./compile");
const { evaluate } = require("./evaluate");
const { compile } = require("./modes");

/** Takes programs now, and builds all that share a mode and options when the first is needed. */
function sharedBuilds() {
  const groups = new Map();

  /** Returns a function that gives what `compile` would. */
  return function enrol(source, mode, setUp) {
    const files = filesOf(source);
    // Rules and packages are found from the top folder.
    if (setUp.entry || Object.keys(files).some((name) => name.includes("node_modules"))) {
      return () => compile(source, mode, setUp);
    }
    const key = JSON.stringify([mode, setUp.options]);
    if (!groups.has(key)) groups.set(key, { files: {}, count: 0 });
    const group = groups.get(key);
    const folder = `p${group.count++}/`;
    for (const [name, text] of Object.entries(files)) group.files[folder + name] = text;

    return () => {
      const { diagnostics, outputs } = (group.built ??= compile(group.files, mode, setUp));
      return {
        diagnostics: diagnostics.filter(({ file }) => !file || file.startsWith(folder)),
        outputs: Object.fromEntries(
          Object.entries(outputs).filter(([name]) => name.startsWith(folder)),
        ),
        run: () => evaluate({ ...group.files, ...outputs }, `${folder}main.js`),
      };
    };
  };
}

module.exports = { sharedBuilds };
