// Times one contender at one job, in a process of its own, and prints its answer and its time.
const path = require("node:path");

const [file, variant, job] = process.argv.slice(2);
const loaded = require(path.resolve(file));
const work = loaded.work ?? loaded.workFor(variant);
const { good, bad } = require(path.resolve(file, "../order.js"));

const parsed = (data) => JSON.parse(JSON.stringify(data));
const withLines = (length) =>
  parsed({ ...good, lines: Array.from({ length }, (_, at) => good.lines[at % 5]) });
const jobs = {
  decode: () => [work.decode, () => parsed(good)],
  "decode, with an error": () => [work.refuse, () => parsed(bad)],
  encode: () => [work.encode, () => work.decode(parsed(good))],
  "decode 10,000 lines": () => [work.decode, () => withLines(10_000), 1],
  "decode 100,000 lines": () => [work.decode, () => withLines(100_000), 1],
  create: () => [work.create, () => parsed(loaded.row)],
  save: () => [work.save, () => work.create(parsed(loaded.row))],
};

async function main() {
  const [operation, makeInput, batch = 64] = jobs[job]();
  if (!operation) return console.log("null");
  const { do_not_optimize, measure } = await import("mitata");
  const inputs = Array.from({ length: batch }, makeInput);
  // Results are kept, so that no work can be optimised away.
  const kept = new Array(batch);
  function loop() {
    for (let at = 0; at < batch; at++) kept[at] = operation(inputs[at]);
  }
  const during = (ms) =>
    measure(() => do_not_optimize(loop()), {
      min_cpu_time: ms * 1e6,
      gc: false,
      batch_threshold: 0,
    });
  await during(300);
  const { p50 } = await during(200);

  // Last, because results that survive a collection make the engine allocate later ones as old.
  kept.fill(undefined);
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  loop();
  globalThis.gc();
  // What a few small results hold is lost in the noise.
  const bytes = batch === 1 ? process.memoryUsage().heapUsed - before : undefined;
  console.log(
    JSON.stringify({ answer: JSON.stringify(kept[0]).slice(0, 1000), time: p50 / batch, bytes }),
  );
}

void main();
