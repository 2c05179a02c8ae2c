const fc = require("fast-check");

/** A seeded source of choices, for generators whose later choices depend on earlier ones. */
function random(seed) {
  let [pool, round] = [[], 0];
  const below = (limit) => {
    if (pool.length === 0)
      pool = fc.sample(fc.noBias(fc.nat()), { seed: seed * 100_003 + round++, numRuns: 4000 });
    return pool.pop() % limit;
  };
  const pick = (all) => all[below(all.length)];
  return {
    below,
    pick,
    chance: (percent) => below(100) < percent,
    list: (least, most, make) =>
      Array.from({ length: least + below(most - least + 1) }, (_, at) => make(at)),
    shuffled: (all) =>
      all
        .map((each) => [below(1000), each])
        .sort(([a], [b]) => a - b)
        .map(([, each]) => each),
  };
}

module.exports = { random };
