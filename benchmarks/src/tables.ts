// Prints results as Markdown tables.
import type { Results } from "./results.js";
import type { Grid, Summary } from "./samples.js";
import type { targetsOf } from "./targets.js";

const number = (value: number) =>
  value >= 100 ? value.toFixed(0) : value.toPrecision(value < 1 ? 2 : 3);
const figure = (summary: Summary | undefined) =>
  summary ? `${number(summary.median)} ±${Math.round(summary.spread * 100)}%` : "";

function printTable(head: string[], rows: string[][]): void {
  const all = [head, head.map(() => "---"), ...rows];
  const widths = head.map((_, at) => Math.max(...all.map((row) => row[at]!.length)));
  const line = (row: string[]) =>
    `| ${row.map((cell, at) => cell.padEnd(widths[at]!)).join(" | ")} |`;
  if (rows.length > 0) console.log(`\n${all.map(line).join("\n")}`);
}

function printGrid(title: string, grid: Grid = {}): void {
  const names = [...new Set(Object.values(grid).flatMap((row) => Object.keys(row)))];
  printTable(
    [title, ...names],
    Object.entries(grid).map(([job, row]) => [job, ...names.map((name) => figure(row[name]))]),
  );
}

export function printResults({ starting = {}, builds = {}, ...grids }: Results): void {
  printTable(
    [
      "a whole process (ms)",
      "require",
      "import",
      "1,000 classes",
      "and use",
      "heap (MB)",
      "minified (kB)",
    ],
    Object.entries(starting).map(([name, row]) => [
      name,
      ...[row.require, row.import, row.load, row.use, row.heap].map(figure),
      number(row.kilobytes),
    ]),
  );
  printGrid("work, classes, objects, members (ns)", grids.times);
  printGrid("job (ns)", grids.orders);
  printGrid("40 classes without dates (ns)", grids.models);
  printGrid("Nest (requests a second)", grids.requests);
  printTable(
    ["build", "seconds", "peak MB, all processes", "bytes of JavaScript"],
    Object.entries(builds).map(([name, { seconds, megabytes, bytes = "" }]) => [
      name,
      figure(seconds),
      figure(megabytes),
      String(bytes),
    ]),
  );
}

export function printTargets(targets: ReturnType<typeof targetsOf>): void {
  printTable(
    ["target", "measured", "bound", "met"],
    targets.map(({ name, value, relation, bound, isMet }) => [
      name,
      number(value),
      `${relation} ${bound}`,
      isMet ? "yes" : "no",
    ]),
  );
}
