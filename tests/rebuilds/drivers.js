// Ways to run a tool on a generated project, and the kinds of edit that some tools cannot follow.
const { spawn, spawnSync } = require("node:child_process");

const env = {
  ...process.env,
  NO_COLOR: "1",
  FORCE_COLOR: undefined,
  JEST_WORKER_ID: undefined,
  NEXT_TELEMETRY_DISABLED: "1",
  DO_NOT_TRACK: "1",
};

const shownIn = (text) => text.match(/(?<=shown )\[.*\]$/gm)?.at(-1);

function node(folder, ...args) {
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder.path,
    env,
    encoding: "utf8",
  });
  return stdout + stderr;
}

/** Starts a watcher, and reads its results with `read`, from all that it has printed. */
const watching =
  (args, read, program = process.execPath) =>
  (folder) => {
    const child = spawn(program, args, { cwd: folder.path, env });
    const exited = new Promise((resolve) => child.once("exit", resolve));
    let printed = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (chunk) => (printed += chunk));
    return {
      read: () => read(printed, folder),
      log: () => printed.slice(-2000),
      stop: () => (child.kill(), exited),
    };
  };

const once = (run) => (folder) => ({
  read() {
    const printed = run(folder);
    return shownIn(printed) ?? printed;
  },
});

const runBundle = (_, folder) => shownIn(node(folder, "dist/main.js"));

/** These tools report no type errors, and build no referenced project. */
const always = ["mistake", "referenced"];
const inPackages = ["installed", "relinked"];
/** A runner watches a list of files that exist, and restarts for any of them. */
const unlisted = ["moved", "newGlobal", "augmentation", "relinked"];

module.exports = { always, inPackages, node, once, runBundle, shownIn, unlisted, watching };
