const fs = require("node:fs");
const path = require("node:path");
const { bundle, exportedNames, nameOf } = require("./bundle");

/** Modules that no export leads to, but that `bin` or a test requires. */
const internalEntries = [
  "cli/main",
  "classic/compiler",
  "classic/first-pass",
  "model/options",
  "native/toolchain",
  "pipeline/compile-file",
  "read/first-pass",
  "read/program/reader",
];

/** A sibling's path in any call but `import()`, as in `require.resolve("./loader.js")`. */
const pathInCall = /(?<!\bimport)\(\s*(?:__dirname, )?"(\.\.?\/[^"]+)\.js"/g;

/**
 * Finds the modules that locate other files from their own place on disk. Those files have to be
 * entries, and the modules themselves have to stay in their folders.
 */
function findPathUsers(root) {
  const users = new Map();
  for (const file of fs.readdirSync(path.join(root, "src"), { recursive: true })) {
    if (!file.endsWith(".ts")) continue;
    const source = path.join(root, "src", file);
    const text = fs.readFileSync(source, "utf8");
    const targets = [...text.matchAll(pathInCall)]
      .map(([, target]) => path.join(source, "..", `${target}.ts`))
      .filter((target) => fs.existsSync(target))
      .map((target) => nameOf(root, target));
    if (targets.length > 0 || text.includes("__dirname")) users.set(nameOf(root, source), targets);
  }
  return users;
}

/** The bundler writes a lone default export as `module.exports`, which is what `export =` means. */
const exportAssignments = {
  name: "export-assignments",
  transform: {
    filter: { code: /^export = /m },
    handler: (code) => ({ code: code.replace(/^export = /m, "export default "), map: null }),
  },
};

async function bundleTransformer(root) {
  const pathUsers = findPathUsers(root);
  const usersIn = (chunk) =>
    chunk.moduleIds.map((file) => nameOf(root, file)).filter((name) => pathUsers.has(name));
  const keepFolders = {
    name: "keep-folders",
    renderChunk(_, chunk) {
      const moved = usersIn(chunk).find(
        (name) => path.dirname(name) !== path.dirname(chunk.fileName),
      );
      if (moved) this.error(`${moved} finds files by its own path, but is in ${chunk.fileName}.`);
    },
  };
  await bundle(root, {
    entries: [
      ...exportedNames(root, "dist"),
      ...internalEntries,
      ...[...pathUsers].flatMap(([user, targets]) => [user, ...targets]),
    ],
    plugins: [exportAssignments, keepFolders],
    output: {
      dir: "dist",
      format: "cjs",
      chunkFileNames(chunk) {
        const [user] = usersIn(chunk);
        return path.posix.join(user ? path.posix.dirname(user) : "shared", "[name]-[hash].js");
      },
    },
  });
}

module.exports = { bundleTransformer };
