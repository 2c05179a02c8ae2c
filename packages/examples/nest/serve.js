// Builds the app and starts it on a free port, for the tests. Jest cannot load Nest 12 on Node 20.
const { execFileSync, spawn } = require("node:child_process");
const path = require("node:path");

const tspc = path.join(path.dirname(require.resolve("ts-patch")), "bin/tspc.js");

async function serve() {
  execFileSync(process.execPath, [tspc], { cwd: __dirname, stdio: "inherit" });
  const stdio = ["ignore", "pipe", "inherit"];
  const server = spawn(process.execPath, ["dist/main.js", "0"], { cwd: __dirname, stdio });
  const origin = await new Promise((resolve, reject) => {
    server.stdout.on("data", (chunk) => {
      const [found] = /http:\/\/[\d.:]+/.exec(chunk) ?? [];
      if (found) resolve(found);
    });
    server.on("exit", (code) => reject(new Error(`The app exited with ${code}.`)));
  });
  return { origin, stop: () => server.kill() };
}

module.exports = { serve };
