// Takes a fresh clone to a built workspace with only Node and npm, and skips what is up to date.
const { execSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

process.chdir(path.join(__dirname, ".."));

const changedAt = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) =>
  fs.readdirSync(folder, { recursive: true }).map((file) => path.join(folder, file));

/** Runs `command` unless `stamp` is newer than all of `inputs`. Its output goes to stderr. */
function step(stamp, inputs, command) {
  if (inputs.every((input) => changedAt(input) <= changedAt(stamp))) return;
  execSync(command, { stdio: ["ignore", 2, 2], env: { ...process.env, CI: "true" } });
  fs.utimesSync(stamp, new Date(), new Date());
}

step(
  "node_modules/.modules.yaml",
  ["pnpm-lock.yaml"],
  "npx --yes pnpm@10 install --frozen-lockfile --ignore-scripts --reporter=append-only",
);
step(
  "packages/transformer/dist/index.js",
  ["packages/runtime", "packages/transformer"]
    .flatMap((at) => [
      `${at}/package.json`,
      `${at}/tsconfig.json`,
      `${at}/src`,
      ...filesIn(`${at}/src`),
    ])
    .concat(filesIn("scripts")),
  "node scripts/build.js",
);
