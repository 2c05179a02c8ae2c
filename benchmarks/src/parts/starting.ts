// What 1,000 classes of six fields cost before and at their first use, against reflect-metadata.
import { summarise, type SetUp, type Summary } from "../samples.js";
import {
  bundledBytes,
  minifiedBytes,
  node,
  plugins,
  tools,
  tsconfig,
  workspace,
} from "../workspace.js";

type Framework = keyof typeof frameworks;

/** Milliseconds for each program, and the megabytes of heap that the classes take. */
type Figures<Value> = Record<"require" | "import" | "load" | "use" | "heap", Value>;

export interface Starting {
  readonly starting: Record<string, Figures<Summary> & { kilobytes: number }>;
  readonly runtimeBytes: number;
}

const core = `export { annotation, member, wrapper } from "@wrapsmith/runtime";`;
const count = 1000;
const fields = { id: "0", name: '""', size: "1", note: '""', done: "false", rank: "2" };
const given = `{ ${Object.entries(fields)
  .map(([name, value]) => `${name}: ${value}`)
  .join()} }`;

/** Each gives `Marker`, `Field`, and a `use` that reads, writes and lists an object's members. */
const frameworks = {
  compiled: `import { annotation, assignAll, mapOf, member, valuesOf, wrapper } from "@wrapsmith/runtime";
    export const Field = annotation("Field").taking<[key?: string]>();
    interface Wrapper { values(): object; assign(values: object): void; map(): ReadonlyMap<string, { get(): unknown }> }
    export const Marker = wrapper<Wrapper>().bind({ values: valuesOf(Field), assign: assignAll(Field), map: mapOf(Field, { get: member() }) });
    export function use(o: any) {
      const wrapper: Wrapper = o.getWrapper();
      wrapper.assign(${given});
      return Object.keys(wrapper.values()).length + Number(wrapper.map().get("rank")!.get());
    }`,
  "reflect-metadata": `import "reflect-metadata";
    export const Field = (key?: string) => (target: object, name: string) =>
      Reflect.defineMetadata("fields", [...(Reflect.getMetadata("fields", target) ?? []), { key: key ?? name, name }], target);
    export const Marker = (target: object) => Reflect.defineMetadata("marked", true, target);
    export function use(o: any) {
      const all: { key: string; name: string }[] = Reflect.getMetadata("fields", o);
      const [given, values]: any[] = [${given}, {}];
      for (const { key, name } of all) if (Object.hasOwn(given, key)) o[name] = given[key];
      for (const { key, name } of all) values[key] = o[name];
      const map = new Map(all.map(({ key, name }) => [key, { get: () => o[name] }]));
      return Object.keys(values).length + Number(map.get("rank")!.get());
    }`,
};

const packages = { compiled: "@wrapsmith/runtime", "reflect-metadata": "reflect-metadata" };

/** Whole programs, each timed from the start of its process to the exit. */
const programsFor = (name: Framework) => ({
  "require.js": `require("${packages[name]}");`,
  "import.mjs": `import "${packages[name]}";`,
  "load.js": `require("./out/classes.js");`,
  "use.js": `const { use } = require("./out/framework.js");
    const classes = Object.values(require("./out/classes.js"));
    const answer = classes.reduce((sum, Class) => sum + use(new Class()), 0);
    if (answer !== ${count * 8}) throw new Error(String(answer));`,
});

/** The framework loads first and is not counted: it is the same for ten classes as for a thousand. */
const measureHeap = `require("./out/framework.js");
  const heap = () => (gc(), process.memoryUsage().heapUsed / 1e6);
  const before = heap();
  require("./out/classes.js");
  console.log(heap() - before);`;

function millisecondsOf(folder: string, program: string): number {
  const start = performance.now();
  node(folder, program);
  return performance.now() - start;
}

function build(name: Framework) {
  const types: Record<string, string> = { 0: "number", 1: "number", 2: "number", false: "boolean" };
  const body = Object.entries(fields).map(
    ([field, value]) => `@Field() ${field}: ${types[value] ?? "string"} = ${value};`,
  );
  const classes = Array.from(
    { length: count },
    (_, n) => `@Marker export class Thing${n} { ${body.join(" ")} }`,
  );
  const isCompiled = name === "compiled";
  const folder = workspace(`starting-${name}`, {
    "src/framework.ts": frameworks[name],
    "src/classes.ts": `import { Field, Marker } from "./framework";\n${classes.join("\n")}`,
    "tsconfig.json": tsconfig(isCompiled ? { plugins } : { experimentalDecorators: true }),
    "heap.js": measureHeap,
    ...programsFor(name),
  });
  const tool = isCompiled ? tools.tspc : tools.tsc;
  node(folder, tool);
  node(folder, tool, "--module", "ES2022", "--outDir", "esm");
  return { folder, kilobytes: minifiedBytes(`${folder}/esm/classes.js`) / 1000 };
}

const sampleOf = (folder: string): Figures<number> => ({
  require: millisecondsOf(folder, "require.js"),
  import: millisecondsOf(folder, "import.mjs"),
  load: millisecondsOf(folder, "load.js"),
  use: millisecondsOf(folder, "use.js"),
  heap: Number(node(folder, "--expose-gc", "heap.js")),
});

export function measureStarting({ rounds }: SetUp): Starting {
  const built = (Object.keys(frameworks) as Framework[]).map((name) => ({
    name,
    ...build(name),
    samples: [] as Figures<number>[],
  }));
  for (let round = 0; round < rounds * 5; round++)
    for (const { folder, samples } of built) samples.push(sampleOf(folder));
  const rows = built.map(({ name, kilobytes, samples }) => {
    const of = (key: keyof Figures<number>) => summarise(samples.map((sample) => sample[key]));
    const times = {
      require: of("require"),
      import: of("import"),
      load: of("load"),
      use: of("use"),
    };
    return [name, { ...times, heap: of("heap"), kilobytes }] as const;
  });
  return { starting: Object.fromEntries(rows), runtimeBytes: bundledBytes(core) };
}
