// Builds the two published packages. It needs only the root's dependencies, so it also runs when npm
// installs the repository from a git URL.
const fs = require("node:fs");
const path = require("node:path");
const { writeDeclarations } = require("./build/declarations");
const { bundleRuntime } = require("./build/runtime");
const { bundleTransformer } = require("./build/transformer");

const [runtime, transformer] = ["runtime", "transformer"].map((name) =>
  path.join(__dirname, "../packages", name),
);

async function build() {
  for (const root of [runtime, transformer]) {
    fs.rmSync(path.join(root, "dist"), { recursive: true, force: true });
  }
  writeDeclarations(runtime, ["dist/esm", "dist/cjs"]);
  writeDeclarations(transformer, ["dist"]);
  await bundleRuntime(runtime);
  // Last, since setup.js takes the transformer's entry as the sign of a finished build.
  await bundleTransformer(transformer);
}

build().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
