// Draws the headline figures as an SVG: one panel of bars for each job. Shorter is better.
import type { Results } from "./results.js";
import type { Summary } from "./samples.js";

interface Bar {
  readonly name: string;
  readonly label: string;
  readonly value: number;
}
type Panel = [title: string, unit: string, bars: Bar[]];

const [labelWidth, barWidth, rowHeight] = [230, 400, 22];

const shown = (value: number) =>
  value >= 100 ? Math.round(value).toLocaleString("en") : value.toPrecision(2);

function panelsOf({ starting = {}, times = {}, orders = {}, models = {} }: Results): Panel[] {
  const bars = (row: Partial<Record<string, Summary>> = {}, labels: Record<string, string>) =>
    Object.entries(labels).flatMap(([name, label]) =>
      row[name] ? [{ name, label, value: row[name].median }] : [],
    );
  const loads = Object.entries(starting).map(([name, { load }]) => [name, load] as const);
  const ours = { "hand-written": "by hand", compiled: "Wrapsmith" };
  const panels: Panel[] = [
    [
      "Start Node, and load 1,000 classes",
      "ms",
      bars(Object.fromEntries(loads), {
        compiled: "Wrapsmith",
        "reflect-metadata": "reflect-metadata",
      }),
    ],
    [
      "Copy six members to a record",
      "ns",
      bars(times["valuesOf 1 existing own"], {
        direct: "by hand",
        compiled: "Wrapsmith",
        cached: "reflect-metadata, cached",
        lookup: "reflect-metadata",
      }),
    ],
    [
      "Decode and check an order",
      "ns",
      bars(orders.decode, {
        ...ours,
        "z.compile": "zod, with z.compile",
        zod: "zod",
        valibot: "valibot",
        "class-validator": "class-transformer and -validator",
      }),
    ],
    [
      "Decode and check a small object",
      "ns",
      bars(models["a small object, ESM"], {
        ...ours,
        typia: "typia",
        "z.compile": "zod, with z.compile",
        zod: "zod",
      }),
    ],
  ];
  return panels.filter(([, , all]) => all.length > 0);
}

export function chartOf(results: Results): string {
  const parts: string[] = [];
  let y = 0;
  for (const [title, unit, bars] of panelsOf(results)) {
    parts.push(`<text x="12" y="${(y += 30)}" font-weight="bold">${title}</text>`);
    // A bar that would flatten all others is cut short, and says so.
    const [longest = 0, next = longest] = bars.map(({ value }) => value).sort((a, b) => b - a);
    const full = longest > next * 10 ? next * 1.15 : longest;
    for (const { name, label, value } of bars) {
      const width = Math.max(1, Math.min(1, value / full) * barWidth).toFixed(0);
      y += rowHeight;
      parts.push(
        `<text x="${labelWidth}" y="${y}" text-anchor="end">${label}</text>`,
        `<rect x="${labelWidth + 8}" y="${y - 13}" width="${width}" height="16" fill="${name === "compiled" ? "#1a6fd4" : "#aab2bd"}"/>`,
        `<text x="${labelWidth + 14 + Number(width)}" y="${y}">${shown(value)} ${unit}${value > full ? " (cut short)" : ""}</text>`,
      );
    }
  }
  const size = `width="${labelWidth + barWidth + 170}" height="${y + 18}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="13">
<rect ${size} fill="white"/>
${parts.join("\n")}
</svg>
`;
}
