// Writes what the manifests repeat from each other. A test fails where that is out of date.
//
// The root's package.json has the version and `engines`. Each package's has its exports and its
// dependencies, which the root repeats, since an install from a git URL gets the root alone.
const fs = require("node:fs");
const path = require("node:path");

const at = (name) => path.join(__dirname, "..", name);
const read = (name) => fs.readFileSync(at(name), "utf8");
const print = (manifest) => `${JSON.stringify(manifest, undefined, 2)}\n`;
const sorted = (entries) => Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));

/** For `moduleResolution: "node10"`, which reads no `exports`. */
function typesVersionsOf(exports) {
  const typesOf = (target) => target.require?.types ?? target.replace(/\.js$/, ".d.ts");
  const entries = Object.entries(exports)
    .filter(([subpath]) => subpath !== "." && subpath !== "./package.json")
    .map(([subpath, target]) => [subpath.slice("./".length), [typesOf(target)]]);
  return { "*": Object.fromEntries(entries) };
}

/** A package's exports, as the root has them: `./json` becomes `./runtime/json`. */
function rootExportsOf(name, { exports }) {
  const moved = (_, target) =>
    typeof target === "string" ? `./packages/${name}${target.slice(1)}` : target;
  return Object.entries(JSON.parse(JSON.stringify(exports), moved))
    .filter(([subpath]) => subpath !== "./package.json")
    .map(([subpath, target]) => [`./${name}${subpath.slice(1)}`, target]);
}

function derivedFiles() {
  const root = JSON.parse(read("package.json"));
  const { version, engines } = root;
  const packages = ["runtime", "transformer"].map((name) => [
    name,
    JSON.parse(read(`packages/${name}/package.json`)),
  ]);
  const exports = {
    ...Object.fromEntries(packages.flatMap(([name, own]) => rootExportsOf(name, own))),
    "./package.json": "./package.json",
  };
  return {
    ...Object.fromEntries(
      packages.map(([name, own]) => [
        `packages/${name}/package.json`,
        print({ ...own, version, engines, typesVersions: typesVersionsOf(own.exports) }),
      ]),
    ),
    "package.json": print({
      ...root,
      exports,
      typesVersions: typesVersionsOf(exports),
      dependencies: sorted(packages.flatMap(([, own]) => Object.entries(own.dependencies ?? {}))),
    }),
    "README.md": read("README.md").replace(/(?<=wrapsmith-[a-z]+-)\d\S*(?=\.tgz)/g, version),
  };
}

if (require.main === module) {
  for (const [name, text] of Object.entries(derivedFiles())) fs.writeFileSync(at(name), text);
}

module.exports = { derivedFiles };
