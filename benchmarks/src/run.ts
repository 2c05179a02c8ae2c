// npm run bench -- [starting] [running] [json] [models] [nest] [building] [--rounds 3] [--only <pattern>] [--chart <file>]
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { chartOf } from "./chart.js";
import { measureBuilding } from "./parts/building.js";
import { measureModels } from "./parts/models.js";
import { measureNest } from "./parts/nest.js";
import { measureOrders } from "./parts/orders.js";
import { measureRunning } from "./parts/running.js";
import { measureStarting } from "./parts/starting.js";
import type { Results } from "./results.js";
import type { SetUp } from "./samples.js";
import { printResults, printTargets } from "./tables.js";
import { targetsOf } from "./targets.js";
import { install, scratch } from "./workspace.js";

const parts: Record<string, (setUp: SetUp) => Results | Promise<Results>> = {
  starting: measureStarting,
  running: measureRunning,
  json: measureOrders,
  models: measureModels,
  nest: measureNest,
  building: measureBuilding,
};

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      rounds: { type: "string", default: "3" },
      only: { type: "string", default: "." },
      chart: { type: "string" },
    },
  });
  const known = Object.keys(parts);
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no part "${unknown}". Choose from ${known.join(", ")}.`);
  if (!/^[1-9]\d*$/.test(values.rounds))
    throw new Error(`--rounds takes a whole number from 1, and not "${values.rounds}".`);
  const setUp = { rounds: Number(values.rounds), only: new RegExp(values.only) };
  // Start-up has no rows to choose from, so a pattern leaves it out unless it is named.
  const isImplied = (name: string) =>
    positionals.length === 0 && (name !== "starting" || setUp.only.test(name));
  const chosen = known.filter((name) => positionals.includes(name) || isImplied(name));
  return { chosen, setUp, chart: values.chart };
}

async function main() {
  const { chosen, setUp, chart } = readArguments();
  const machine = `${os.cpus().length} cores of ${os.cpus()[0]?.model}, Node ${process.versions.node}`;
  console.log(
    `${machine}. Medians of ${setUp.rounds} processes, ± half their range, outliers aside.`,
  );
  install();

  const results: Results = {};
  for (const name of chosen) {
    const figures = await parts[name]!(setUp);
    printResults(figures);
    Object.assign(results, figures);
  }
  const targets = targetsOf(results);
  printTargets(targets);
  if (chart) fs.writeFileSync(chart, chartOf(results));
  const file = path.join(scratch, "benchmarks.json");
  fs.writeFileSync(file, JSON.stringify({ machine, ...results, targets }, undefined, 2));
  console.log(`\nAs JSON: ${path.relative(process.cwd(), file)}`);
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
