const path = require("node:path");
const vm = require("node:vm");

/** Runs CommonJS files that are in memory, and returns the exports of `entry`. */
function evaluate(files, entry = "main.js", packages = {}) {
  const loaded = new Map();
  function load(name) {
    if (!loaded.has(name)) {
      const module = { exports: {} };
      loaded.set(name, module);
      const body = vm.compileFunction(files[name], ["exports", "require", "module"], {
        filename: name,
      });
      body(module.exports, (specifier) => resolve(name, specifier), module);
    }
    return loaded.get(name).exports;
  }
  function resolve(from, specifier) {
    const isRelative = specifier.startsWith(".");
    const stem = isRelative
      ? path.posix.join(path.posix.dirname(from), specifier)
      : `node_modules/${specifier}`;
    const found = [stem, `${stem}.js`, `${stem}/index.js`].find((name) => name in files);
    return found ? load(found) : (packages[specifier] ?? require(specifier));
  }
  return load(entry);
}

module.exports = { evaluate };
