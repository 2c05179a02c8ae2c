import { judge, type Trial } from "../migrate/judge";

const count = Number(process.env.MIGRATE_CLASSES ?? 40);
const seed = Number(process.env.MIGRATE_SEED ?? 2);

test.each<Trial>([
  { seed, count, strict: true, source: "body" },
  { seed: seed + 1, count, strict: false, source: "body" },
  { seed: seed + 2, count, strict: true, source: "query" },
  // It has a default that is lost through a partial, two declarations above.
  { seed: 101, count: 28, strict: true, source: "body" },
])("generated DTOs keep their verdicts, for a $source, with strict $strict", (trial) => {
  judge(trial);
});
