// Edits generated projects, and compares what a tool makes of each step with a clean build.
//   node tests/rebuilds/compare.js <tool> <steps> <seed>
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { setTimeout: sleep } = require("node:timers/promises");
const { shownIn } = require("./drivers");
const { Folder } = require("./folder");
const { edit, editKinds, filesOf, newProject } = require("./projects");
const { buildIn, toolNamed } = require("./tools");

const stepsPerProject = 40;

/** Mulberry32. */
function randomFrom(seed) {
  function next() {
    seed = (seed + 0x6d2b79f5) | 0;
    let t = Math.imul(seed ^ (seed >>> 15), seed | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  }
  const below = (limit) => Math.floor(next() * limit);
  return { below, pick: (list) => list[below(list.length)], chance: (odds) => next() < odds };
}

/** The judge: the same files in a new folder, with no cache and no earlier output. */
async function cleanBuild(files, tool) {
  const folder = new Folder({ compiler: tool.compiler });
  try {
    folder.write(files);
    const built = await buildIn(folder);
    if (tool.gives === "files" || built.status !== 0) return built;
    const printed = execFileSync(process.execPath, [folder.at("out/main.js")], {
      encoding: "utf8",
    });
    return { ...built, shown: shownIn(printed) };
  } finally {
    folder.remove();
  }
}

/** As under `tsc`, the outputs of earlier steps stay. But no rebuild may write a file of its own. */
function compareFiles(got, clean, earlier) {
  assert.equal(got.printed, clean.printed);
  assert.equal(got.status ?? clean.status, clean.status);
  for (const [name, text] of Object.entries(clean.outputs))
    assert.equal(
      got.outputs[name],
      text,
      `${name} differs:\n${got.outputs[name]}\n-- clean --\n${text}`,
    );
  const isStray = (name) => !(name in clean.outputs) && !earlier.has(name);
  assert.deepEqual(Object.keys(got.outputs).filter(isStray), []);
}

/** A watcher gets time to catch up. The deadline only turns a hang into a failure. */
async function eventually(check, isWatcher) {
  for (const deadline = Date.now() + (isWatcher ? 90_000 : 0); ; await sleep(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

async function compareProject(tool, steps, seed, counts) {
  const random = randomFrom(seed);
  const project = newProject(random);
  const kinds = editKinds.filter((kind) => !tool.without?.includes(kind));
  if (!kinds.includes("referenced")) project.referenced = undefined;
  const folder = new Folder(tool);
  const [history, earlier] = [[], new Set()];
  folder.write(filesOf(project));
  const running = await tool.start(folder);
  try {
    for (let step = 0; step <= steps; step++) {
      if (step > 0) history.push(edit(project, random, kinds));
      const files = filesOf(project);
      const clean = await cleanBuild(files, tool);
      // Any other error is the generator's, and would leave little to compare.
      assert.ok(clean.status === 0 || project.mistake, clean.printed);
      folder.write(files);
      await eventually(async () => {
        const got = await running.read();
        if (tool.gives === "files") compareFiles(got, clean, earlier);
        else assert.equal(got, clean.shown);
      }, tool.isWatcher);
      for (const name of Object.keys(clean.outputs)) earlier.add(name);
      if (step > 0) counts.steps++;
      if (clean.status !== 0) counts.withErrors++;
    }
  } catch (error) {
    const where = `Seed ${seed}, after ${history.join(", ")}. The project is in ${folder.path}.`;
    throw new Error(`${where}\n${error.message}\n${running.log?.() ?? ""}`, { cause: error });
  } finally {
    await running.stop?.();
  }
  folder.remove();
}

async function compare(name, steps, seed) {
  const tool = toolNamed(name);
  const counts = { steps: 0, withErrors: 0 };
  while (counts.steps < steps) {
    await compareProject(tool, Math.min(stepsPerProject, steps - counts.steps), seed++, counts);
    console.log(
      `${name}: ${counts.steps} steps equal a clean build, ${counts.withErrors} of them with errors.`,
    );
  }
}

const [name, steps = "100", seed = "1"] = process.argv.slice(2);
compare(name, Number(steps), Number(seed)).then(
  () => process.exit(0),
  (error) => {
    console.error(error.message);
    process.exit(1);
  },
);
