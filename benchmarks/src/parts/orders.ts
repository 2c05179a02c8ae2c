// JSON to checked instances and back, and a framework's own functions through `prepare`.
import type { OrderJob } from "../cells/orders.js";
import { inCell, race, type Grid, type Job, type SetUp } from "../samples.js";
import {
  bundledBytes,
  lazily,
  node,
  plugins,
  root,
  sourcesIn,
  tools,
  tsconfig,
  workspace,
} from "../workspace.js";

export interface Orders {
  /** Nanoseconds for each operation. */
  readonly orders: Grid;
  readonly jsonBytes: number;
}

const json = {
  "hand-written": ["standard/hand-written.js"],
  compiled: ["standard/wrapsmith.js"],
  zod: ["standard/zod.js"],
  "z.compile": ["standard/zod.js", "compiled"],
  "zod, no eval": ["standard/zod.js", "jitless"],
  valibot: ["standard/valibot.js"],
  "class-validator": ["experimental/class-validator.js"],
};
const rows = { "hand-written": ["standard/rows.js"], compiled: ["standard/rows.js", "prepared"] };
const scaling = { "hand-written": json["hand-written"], compiled: json.compiled };
/** For each job, the contenders, each as its file and the variant that it is asked for. */
const jobs: Record<OrderJob, Record<string, string[]>> = {
  decode: json,
  "decode, with an error": json,
  encode: json,
  "decode 10,000 lines": scaling,
  "decode 100,000 lines": scaling,
  create: rows,
  save: rows,
};

const compiled = lazily(() => {
  const theirs = ["src/class-validator.ts"];
  const folder = workspace("orders", {
    ...sourcesIn(`${root}/contenders/orders`),
    "standard.json": tsconfig({ plugins, outDir: "standard" }, { exclude: theirs }),
    "experimental.json": tsconfig(
      { experimentalDecorators: true, outDir: "experimental" },
      { include: theirs },
    ),
  });
  node(folder, tools.tspc, "-p", "standard.json");
  node(folder, tools.tsc, "-p", "experimental.json");
  return folder;
});

export async function measureOrders(setUp: SetUp): Promise<Orders> {
  const all = Object.entries(jobs).map(([job, contenders]): Job => ({
    name: job,
    contenders: Object.keys(contenders),
    measure(name) {
      const [file, variant = ""] = contenders[name]!;
      return inCell(compiled(), "orders", file!, variant, job);
    },
  }));
  const core = `export { annotation, mapOf, member, wrapper } from "@wrapsmith/runtime";`;
  const entry = `export { Check, Field, Json, decode, encode } from "@wrapsmith/runtime/json";`;
  const jsonBytes = bundledBytes(core + entry) - bundledBytes(core);
  return { orders: await race(all, setUp), jsonBytes };
}
