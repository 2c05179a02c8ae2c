// How fast the contenders run.
import type { Cell } from "../cells/members.js";
import { inCell, race, type Grid, type Job, type SetUp } from "../samples.js";
import {
  lazily,
  node,
  plugins,
  root,
  sourcesIn,
  tools,
  tsconfig,
  workspace,
} from "../workspace.js";

export interface Running {
  /** Nanoseconds for each operation. */
  readonly times: Grid;
  readonly bytesPerObject?: { readonly direct: number; readonly compiled: number };
}

const contenders = {
  direct: "standard/direct.js",
  "hand-written": "standard/hand-written.js",
  compiled: "compiled/wrapsmith.js",
  plain: "standard/wrapsmith.js",
  lookup: "experimental/reflect-lookup.js",
  cached: "experimental/reflect-cached.js",
  standard: "standard/standard-metadata.js",
  "class-transformer": "experimental/class-transformer.js",
};

const works = [
  "readOne",
  "mapOf",
  "valuesOf",
  "assignAll",
  "eachOf",
  "callAll",
  "construct",
] as const;
const cells = works.flatMap((work) =>
  [1, 8].flatMap((classes) =>
    (["existing", "fresh"] as const)
      .filter((objects) => work !== "construct" || objects === "fresh")
      .flatMap((objects) =>
        (["own", "inherited"] as const).map((members): Cell => ({
          work,
          classes,
          objects,
          members,
        })),
      ),
  ),
);

/** The others are far behind, and are timed only in the easiest and the hardest cell of each work. */
const everywhere = ["direct", "hand-written", "compiled", "cached"];
const isCorner = ({ classes, objects, members }: Cell) =>
  classes === 1
    ? objects === "existing" && members === "own"
    : objects === "fresh" && members === "inherited";

const compiled = lazily(() => {
  const repeat = (_: string, region: string) =>
    [..."01234567"].map((digit) => region.replaceAll("$", digit)).join("");
  const expand = (text: string) =>
    text.replace(/\/\/ #region repeated([^]*)\/\/ #endregion/, repeat).replaceAll("Own$", "Own0");
  const files = { ...sourcesIn(`${root}/contenders/members`, expand) };
  const builds = {
    compiled: { plugins },
    standard: {},
    experimental: { experimentalDecorators: true },
  };
  for (const [name, options] of Object.entries(builds)) {
    const include = Object.values(contenders)
      .filter((file) => file.startsWith(name))
      .map((file) => file.replace(name, "src").replace(/js$/, "ts"));
    files[`${name}.json`] = tsconfig({ ...options, outDir: name, lib: ["ESNext"] }, { include });
  }
  const folder = workspace("running", files);
  for (const name of Object.keys(builds))
    node(folder, name === "compiled" ? tools.tspc : tools.tsc, "-p", `${name}.json`);
  return folder;
});

export async function measureRunning(setUp: SetUp): Promise<Running> {
  const jobs = cells.map((cell): Job => ({
    name: Object.values(cell).join(" "),
    contenders: isCorner(cell) ? Object.keys(contenders) : everywhere,
    measure: (name) =>
      inCell(
        compiled(),
        "members",
        contenders[name as keyof typeof contenders],
        JSON.stringify(cell),
      ),
  }));
  const times = await race(jobs, setUp);
  if (Object.keys(times).length === 0) return { times };
  const bytes = (file: string) =>
    Number(node(compiled(), "--expose-gc", require.resolve("../cells/bytes-per-object.js"), file));
  const bytesPerObject = { direct: bytes(contenders.direct), compiled: bytes(contenders.compiled) };
  return { times, bytesPerObject };
}
