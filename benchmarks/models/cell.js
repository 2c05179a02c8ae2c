// Times one contender at one job, in a process of its own, and prints its answer and its time.
const { pathToFileURL } = require("node:url");
const { names, sample, snake } = require("./sources");

const [file, job, isOurs] = process.argv.slice(2);
const parsed = (data) => JSON.parse(JSON.stringify(data));
const post = names.indexOf("Post");

/** Each gives the operations to call in turn, with the input of each, and how many make one job. */
function jobsFor({ decoders, encode }) {
  const options = (given) => (isOurs ? given : undefined);
  const all = (key) => names.map((name, at) => [decoders[at], parsed(sample(name, key))]);
  const small = (key) => Array.from({ length: 40 }, () => all(key)[post]);
  const printer = isOurs ? (made) => JSON.stringify(encode(made)) : (data) => JSON.stringify(data);
  const printed = (calls) => calls.map(([decode, data]) => [printer, isOurs ? decode(data) : data]);
  const large = (key) => [[decoders[post], parsed(sample("Post", key, 1000))]];
  const variants = (calls) => ({
    "": () => [calls()],
    ", snake case": () => [calls(isOurs ? snake : undefined), options({ keys: snake })],
    ", no unknown keys": () => [calls(), options({ unknownKeys: "error" })],
    ", stringify": () => [printed(calls())],
  });
  return Object.fromEntries(
    Object.entries({ "a small object": small, "1,000 items": large, "40 classes": all }).flatMap(
      ([name, calls]) => Object.entries(variants(calls)).map(([how, make]) => [name + how, make]),
    ),
  );
}

async function main() {
  const loaded = await import(pathToFileURL(file));
  const work = loaded.default ?? loaded;
  const [calls, options] = jobsFor(work)[job]();
  // A server has seen bad input, which changes what the engine has learnt of the code.
  for (const [at, name] of names.entries()) {
    const [first] = Object.keys(sample(name));
    try {
      work.decoders[at]({ ...sample(name), [first]: {} });
      throw new RangeError(`${name} took bad input`);
    } catch (error) {
      if (error instanceof RangeError) throw error;
    }
  }

  const { do_not_optimize, measure } = await import("mitata");
  const [operations, inputs] = [0, 1].map((part) => calls.map((call) => call[part]));
  // Results are kept, so that no work can be optimised away.
  const kept = new Array(calls.length);
  function loop() {
    for (let at = 0; at < kept.length; at++) kept[at] = operations[at](inputs[at], options);
  }
  const during = (ms) =>
    measure(() => do_not_optimize(loop()), {
      min_cpu_time: ms * 1e6,
      gc: false,
      batch_threshold: 0,
    });
  await during(600);
  const { p50 } = await during(200);
  console.log(
    JSON.stringify({ answer: JSON.stringify(kept).slice(0, 4000), time: p50 / calls.length }),
  );
}

void main();
