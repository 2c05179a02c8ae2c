// Compiles source texts as `wrapsmith build` does on TypeScript 7.
const fs = require("node:fs");
const path = require("node:path");
const { defaults } = require("./compile");
const { scratchFolder, writeFiles } = require("./scratch");

const dist = path.dirname(require.resolve("@wrapsmith/transformer"));
const { nativeToolchain } = require(`${dist}/native/toolchain.js`);
let toolchain;

function start() {
  const [sync, ast, layers] = ["sync", "ast", "fs"].map((name) =>
    require(`typescript-native/${name}`),
  );
  return nativeToolchain(
    { sync, ast, fs: layers, api: new sync.API({ cwd: __dirname }) },
    new Map(),
  );
}

function compileNative(files, { options, entry = {} }) {
  const folder = scratchFolder();
  const plugins = [{ transform: "@wrapsmith/transformer", ...entry }];
  const compilerOptions = { ...defaults, ...options, plugins };
  writeFiles(folder, { ...files, "tsconfig.json": JSON.stringify({ compilerOptions }) });
  const project = (toolchain ??= start()).open(`${folder}/tsconfig.json`);
  const { outputs, ...built } = project.build("everything", () => {});
  const reports = [...built.projectReports, ...built.reports];
  project.close();
  fs.rmSync(folder, { recursive: true });
  const describe = ({ code, file, line, column, text }) => ({
    code,
    file: file && path.relative(folder, file),
    line,
    column,
    message: text,
  });
  const warnings = reports.filter(({ severity }) => severity === "warning");
  return {
    outputs: Object.fromEntries(
      [...outputs].map(([name, { text }]) => [path.relative(folder, name), text]),
    ),
    diagnostics: reports
      .filter((each) => !warnings.includes(each))
      .map(describe)
      .sort((a, b) => a.line - b.line || a.column - b.column),
    warnings: warnings.map(({ code, text }) => `TS${code}: ${text}\n`).join(""),
  };
}

function stopNative() {
  toolchain?.close();
  toolchain = undefined;
}

module.exports = { compileNative, stopNative };
