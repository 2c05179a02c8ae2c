// Times one contender on one cell, in a process of its own, and prints its answer and its time.
const path = require("node:path");

const [file, cell] = [path.resolve(process.argv[2]), JSON.parse(process.argv[3])];
const { work } = require(file);
const { classes } = require(path.join(file, "../contender.js"));

const batch = 1024;
const constructors = classes.slice(0, cell.classes).map((pair) => pair[cell.members]);
const mask = cell.classes - 1;
const given = { a: 7, b: 8, c: 9, d: 10, e: 11, f: 12 };
// Objects and records are kept here and numbers are summed, so that no work can be optimised away.
const kept = { object: undefined, result: undefined };
let total = 0;
const visit = (value, key) => void (total = (total + value + key.length) | 0);

const operation = work[cell.work];
const step = {
  construct: () => 0,
  readOne: (o) => operation(o),
  mapOf: (o) => operation(o),
  valuesOf: (o) => (kept.result = operation(o)).f,
  assignAll: (o) => (operation(o, given), 0),
  eachOf: (o) => (operation(o, visit), 0),
  callAll: (o) => (kept.result = operation(o, 1))[5],
}[cell.work];

const objects = Array.from({ length: batch }, (_, at) => new constructors[at & mask]());
const loops = {
  existing() {
    let sum = 0;
    for (let at = 0; at < batch; at++) sum += step(objects[at]);
    return sum;
  },
  fresh() {
    let sum = 0;
    for (let at = 0; at < batch; at++) sum += step((kept.object = new constructors[at & mask]()));
    return sum;
  },
};

async function main() {
  if (!operation && cell.work !== "construct") return console.log("null");
  const { do_not_optimize, measure } = await import("mitata");
  // Touches all of the young generation, so that no contender pays for its first use.
  for (let at = 0; at < 6000; at++) do_not_optimize(new Array(1000).fill(at));
  const loop = loops[cell.objects];
  const answer = JSON.stringify([loop(), total, kept.result, { ...(kept.object ?? objects[1]) }]);
  const timed = () => do_not_optimize(loop());
  const during = (ms) => measure(timed, { min_cpu_time: ms * 1e6, gc: false, batch_threshold: 0 });
  await during(60);
  const { p50 } = await during(80);
  console.log(JSON.stringify({ answer, time: p50 / batch }));
}

void main();
