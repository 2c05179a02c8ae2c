// What 1,000 classes of six fields cost before and at their first use, against reflect-metadata.
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");
const {
  bundledBytes,
  node,
  plugins,
  summarise,
  tools,
  tsconfig,
  workspace,
} = require("./workspace");

const core = `export { annotation, member, wrapper } from "@wrapsmith/runtime";`;
const count = 1000;
const fields = { id: "0", name: '""', size: "1", note: '""', done: "false", rank: "2" };
const given = `{ ${Object.entries(fields).map(([name, value]) => `${name}: ${value}`)} }`;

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
const programsFor = (name) => ({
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

/** Copies a package into a project, as an install leaves it: no link, and no sources. */
function install(name, folder) {
  const from = fs.realpathSync(path.join(__dirname, "node_modules", name));
  const isPublished = (file) => !/^(src|test|node_modules)$/.test(path.relative(from, file));
  fs.cpSync(from, path.join(folder, "node_modules", name), {
    recursive: true,
    filter: isPublished,
  });
}

function millisecondsOf(folder, program) {
  const start = performance.now();
  node(folder, program);
  return performance.now() - start;
}

function build(name) {
  const types = { 0: "number", 1: "number", 2: "number", false: "boolean" };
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
  install(packages[name], folder);
  const tool = isCompiled ? tools.tspc : tools.tsc;
  node(folder, tool);
  node(folder, tool, "--module", "ES2022", "--outDir", "esm");
  const { code } = esbuild.transformSync(fs.readFileSync(`${folder}/esm/classes.js`, "utf8"), {
    minify: true,
    format: "esm",
  });
  return { folder, kilobytes: code.length / 1000 };
}

function measureStarting({ rounds }) {
  const built = Object.keys(frameworks).map((name) => ({ name, ...build(name), samples: [] }));
  for (let round = 0; round < rounds * 5; round++) {
    for (const { name, folder, samples } of built) {
      const times = Object.keys(programsFor(name)).map((program) => [
        path.parse(program).name,
        millisecondsOf(folder, program),
      ]);
      samples.push({
        ...Object.fromEntries(times),
        heap: Number(node(folder, "--expose-gc", "heap.js")),
      });
    }
  }
  const rows = built.map(({ name, kilobytes, samples }) => {
    const columns = Object.keys(samples[0]).map((key) => [
      key,
      summarise(samples.map((sample) => sample[key])),
    ]);
    return [name, { ...Object.fromEntries(columns), kilobytes }];
  });
  return { starting: Object.fromEntries(rows), runtimeBytes: bundledBytes(core) };
}

module.exports = { measureStarting };
