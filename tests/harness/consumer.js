// Projects outside the checkout, which install with npm as a user does.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { project } = require("./project");

const root = path.join(__dirname, "../..");
const isInherited = (name) =>
  !/^npm_(config_local_prefix|package|lifecycle)|^INIT_CWD$|^JEST/.test(name);
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => isInherited(name)));
// `npm run` puts this checkout's tools on the path, where they would hide a missing install.
env.PATH = env.PATH.split(path.delimiter)
  .filter((each) => !each.includes("node_modules"))
  .join(path.delimiter);

function shell(cwd, command) {
  const { status, stdout, stderr } = spawnSync(command, {
    cwd,
    env: { ...env, NO_COLOR: "1", NEXT_TELEMETRY_DISABLED: "1", DO_NOT_TRACK: "1" },
    shell: true,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${command} exited with ${status}:\n${stdout}${stderr}`);
  return stdout.trim();
}

/** Packs both packages for the length of a test file, and returns their folder. */
function packed() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "wrapsmith-packed-"));
  beforeAll(
    () =>
      void shell(
        root,
        `npm pack ./packages/runtime ./packages/transformer --pack-destination "${folder}"`,
      ),
  );
  afterAll(() => fs.rmSync(folder, { recursive: true }));
  return folder;
}

function consumer(files = {}) {
  const app = project(files, { parent: os.tmpdir(), prefix: "wrapsmith-user-" });
  return { ...app, shell: (command) => shell(app.folder, command) };
}

module.exports = { consumer, packed, root, shell };
