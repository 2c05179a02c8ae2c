const { compileClassic, filesOf } = require("./compile");
const { compileNative } = require("./compile-native");
const { evaluate } = require("./evaluate");

const experimental = (setUp) => ({
  ...setUp,
  options: { ...setUp.options, experimentalDecorators: true },
});

const compilers = {
  compiled: (files, setUp) => compileClassic(files, "program", setUp),
  "compiled, experimental": (files, setUp) => compileClassic(files, "program", experimental(setUp)),
  "compiled, emit only": (files, setUp) => compileClassic(files, "emit", setUp),
  "compiled, TypeScript 7": compileNative,
  "compiled, experimental, TypeScript 7": (files, setUp) =>
    compileNative(files, experimental(setUp)),
  plain: (files, setUp) => compileClassic(files, "plain", setUp),
  "plain, experimental": (files, setUp) => compileClassic(files, "plain", experimental(setUp)),
};

/** `setUp` may hold compiler `options` and the plugin's `entry`. */
function compile(source, mode = "compiled", setUp = {}) {
  const files = filesOf(source);
  const compiled = compilers[mode](files, setUp);
  const textAt = ({ file, line, column }) =>
    files[file]?.split(/\r?\n/)[line - 1].slice(column - 1);
  return {
    ...compiled,
    diagnostics: compiled.diagnostics.map((each) => ({ ...each, at: textAt(each) })),
    run: (packages) => evaluate({ ...files, ...compiled.outputs }, "main.js", packages),
  };
}

module.exports = { compile, allModes: Object.keys(compilers) };
