// JSON on a model of 40 classes without dates, as ES modules and as CommonJS.
import { names, sample, sizes, sources, type Variant } from "../model-sources.js";
import { inCell, race, type Grid, type Job, type Sample, type SetUp } from "../samples.js";
import { lazily, minifiedBytes, node, plugins, tools, tsconfig, workspace } from "../workspace.js";

export interface Models {
  /** Nanoseconds for each operation. */
  readonly models: Grid;
  /** The minified size of each contender's module. */
  readonly modelBytes?: Record<string, number>;
}

const formats = { ESM: "module", CommonJS: "commonjs" };
const contenders = Object.keys(sources);
const variants: Record<Variant, string[]> = {
  "": contenders,
  ", snake case": ["compiled"],
  ", no unknown keys": ["compiled"],
  // By hand, that is `JSON.stringify` of the plain data.
  ", stringify": ["hand-written", "compiled"],
};

const firstUse = (
  name: string,
) => `const samples = ${JSON.stringify(names.map((each) => sample(each)))};
  const start = process.hrtime.bigint();
  const use = ({ decoders }) => {
    decoders.forEach((decode, at) => decode(samples[at]));
    console.log(JSON.stringify({ value: Number(process.hrtime.bigint() - start) }));
  };
  if (typeof require === "function") use(require("./out/${name}.js"));
  else import("./out/${name}.js").then(use);`;

function compile(type: string): string {
  const project = (name: string[], entry: object[]) =>
    tsconfig({ module: "NodeNext", plugins: entry }, { include: name.map((it) => `src/${it}.ts`) });
  const folder = workspace(`models-${type}`, {
    "package.json": JSON.stringify({ type }),
    ...Object.fromEntries(Object.entries(sources).map(([name, text]) => [`src/${name}.ts`, text])),
    ...Object.fromEntries(contenders.map((name) => [`use-${name}.js`, firstUse(name)])),
    "typia.json": project(["typia"], [{ transform: "typia/lib/transform" }]),
    "others.json": project(
      contenders.filter((name) => name !== "typia"),
      plugins,
    ),
  });
  for (const config of ["typia.json", "others.json"]) node(folder, tools.tspc, "-p", config);
  return folder;
}

function jobsIn(format: string, folder: () => string): Job[] {
  const timed = sizes.flatMap((size) =>
    Object.entries(variants).map(([variant, who]): Job => ({
      name: `${size}${variant}, ${format}`,
      contenders: who,
      measure: (name) => inCell(folder(), "models", name, size, variant),
    })),
  );
  const measure = (name: string) => JSON.parse(node(folder(), `use-${name}.js`)) as Sample;
  return [...timed, { name: `load, and use each once, ${format}`, contenders, measure }];
}

export async function measureModels(setUp: SetUp): Promise<Models> {
  const esm = lazily(() => compile(formats.ESM));
  const commonJs = lazily(() => compile(formats.CommonJS));
  const models = await race([...jobsIn("ESM", esm), ...jobsIn("CommonJS", commonJs)], setUp);
  if (!Object.keys(models).some((job) => job.endsWith("ESM"))) return { models };
  const bytes = contenders.map((name) => [name, minifiedBytes(`${esm()}/out/${name}.js`)] as const);
  return { models, modelBytes: Object.fromEntries(bytes) };
}
