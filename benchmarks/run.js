// npm run bench -- [starting] [running] [json] [models] [building] [--rounds 3] [--only <pattern>] [--chart <file>]
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { measureBuilding } = require("./building");
const { contenders, measureRunning } = require("./running");
const { chartOf } = require("./chart");
const { measureModels, modelContenders } = require("./models");
const { measureOrders, orderContenders } = require("./orders");
const { measureStarting } = require("./starting");
const { targetsOf } = require("./targets");

const number = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(value < 1 ? 2 : 3));
const figure = (summary) =>
  summary ? `${number(summary.median)} ±${Math.round(summary.spread * 100)}%` : "";

function table(head, rows) {
  const all = [head, head.map(() => "---"), ...rows];
  const widths = head.map((_, at) => Math.max(...all.map((row) => String(row[at]).length)));
  const line = (row) => `| ${row.map((cell, at) => String(cell).padEnd(widths[at])).join(" | ")} |`;
  if (rows.length > 0) console.log(`\n${all.map(line).join("\n")}`);
}

async function main() {
  const options = {
    rounds: { type: "string", default: "3" },
    only: { type: "string", default: "." },
    chart: { type: "string" },
  };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const setUp = { rounds: Number(values.rounds), only: new RegExp(values.only) };
  const wants = (part) => positionals.length === 0 || positionals.includes(part);
  const machine = `${os.cpus().length} cores of ${os.cpus()[0].model}, Node ${process.versions.node}`;
  console.log(
    `${machine}. Medians of ${setUp.rounds} processes, ± half their range, outliers aside.`,
  );

  const results = { machine, ...(wants("starting") && measureStarting(setUp)) };
  table(
    [
      "a whole process (ms)",
      "require",
      "import",
      "1,000 classes",
      "and use",
      "heap (MB)",
      "minified (kB)",
    ],
    Object.entries(results.starting ?? {}).map(([name, row]) => [
      name,
      ...[row.require, row.import, row.load, row.use, row.heap].map(figure),
      number(row.kilobytes),
    ]),
  );
  if (wants("running")) Object.assign(results, measureRunning(setUp));
  const names = Object.keys(contenders);
  table(
    ["work, classes, objects, members (ns)", ...names],
    Object.entries(results.times ?? {}).map(([cell, row]) => [
      cell,
      ...names.map((name) => figure(row[name])),
    ]),
  );
  if (wants("json")) Object.assign(results, measureOrders(setUp));
  table(
    ["job (ns)", ...orderContenders],
    Object.entries(results.orders ?? {}).map(([job, row]) => [
      job,
      ...orderContenders.map((name) => figure(row[name])),
    ]),
  );
  if (wants("models")) Object.assign(results, measureModels(setUp));
  table(
    ["40 classes without dates (ns)", ...modelContenders],
    Object.entries(results.models ?? {}).map(([job, row]) => [
      job,
      ...modelContenders.map((name) => figure(row[name])),
    ]),
  );
  if (wants("building")) Object.assign(results, await measureBuilding(setUp));
  table(
    ["build", "seconds", "peak MB", "bytes of JavaScript"],
    Object.entries(results.builds ?? {}).map(([name, row]) => [
      name,
      figure(row.seconds),
      figure(row.megabytes),
      row.bytes ?? "",
    ]),
  );
  const targets = targetsOf(results);
  table(
    ["target", "measured", "bound", "met"],
    targets.map(({ name, value, relation, bound, isMet }) => [
      name,
      number(value),
      `${relation} ${bound}`,
      isMet ? "yes" : "no",
    ]),
  );
  if (values.chart) fs.writeFileSync(values.chart, chartOf(results));
  const file = path.join(__dirname, ".scratch/benchmarks.json");
  fs.writeFileSync(file, JSON.stringify({ ...results, targets }, undefined, 2));
  console.log(`\nAs JSON: ${path.relative(process.cwd(), file)}`);
}

void main();
