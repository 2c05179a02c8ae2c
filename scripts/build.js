// Builds the two published packages. It needs only the root's dependencies, so it also runs when npm
// installs the repository from a git URL.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const packages = path.join(__dirname, "../packages");

function tsc(name, ...flags) {
  const args = [require.resolve("typescript/bin/tsc"), "-p", ".", "--noCheck", ...flags];
  execFileSync(process.execPath, args, { cwd: path.join(packages, name), stdio: "inherit" });
}

for (const name of ["runtime", "transformer"]) {
  fs.rmSync(path.join(packages, name, "dist"), { recursive: true, force: true });
}
for (const [folder, module, type] of [
  ["dist/esm", "ES2022", "module"],
  ["dist/cjs", "CommonJS", "commonjs"],
]) {
  tsc("runtime", "--module", module, "--outDir", folder);
  const manifest = JSON.stringify({ type, sideEffects: false });
  fs.writeFileSync(path.join(packages, "runtime", folder, "package.json"), `${manifest}\n`);
}
tsc("transformer");
