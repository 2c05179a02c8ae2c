const path = require("node:path");
const ts = require("typescript");

/** Writes a `.d.ts` file for each of a package's sources, into each of `folders`. */
function writeDeclarations(root, folders) {
  const { config } = ts.readConfigFile(path.join(root, "tsconfig.json"), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(fileNames, {
    ...options,
    noCheck: true,
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
  });
  for (const fileName of fileNames) {
    const name = path.relative(path.join(root, "src"), fileName).replace(/\.ts$/, ".d.ts");
    const { diagnostics } = program.emit(program.getSourceFile(fileName), (_, text) => {
      for (const folder of folders) ts.sys.writeFile(path.join(root, folder, name), text);
    });
    if (diagnostics.length > 0) {
      throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
    }
  }
}

module.exports = { writeDeclarations };
