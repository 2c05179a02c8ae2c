// Builds one example with tspc and runs it: node packages/examples/run.js <name>
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const names = fs
  .readdirSync(__dirname)
  .filter((each) => fs.existsSync(path.join(__dirname, each, "main.ts")));
const name = process.argv[2];
if (!names.includes(name)) {
  console.error(`Name an example: ${names.join(", ")}`);
  process.exit(2);
}

const tspc = path.join(path.dirname(require.resolve("ts-patch")), "bin/tspc.js");
for (const args of [[tspc], ["--expose-gc", "dist/main.js"]]) {
  const { status } = spawnSync(process.execPath, args, {
    cwd: path.join(__dirname, name),
    stdio: "inherit",
  });
  if (status !== 0) process.exit(status ?? 1);
}
