// What 1,000 classes of six fields cost before and at their first use, against reflect-metadata.
const fs = require("node:fs");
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

const firstExample = `export { annotation, mapOf, member, wrapper } from "@wrapsmith/runtime";`;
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

/** The framework loads first and is not counted: it is the same for ten classes as for a thousand. */
const measure = `const { use } = require("./out/framework.js");
  const heap = () => (gc(), process.memoryUsage().heapUsed / 1e6);
  const [before, start] = [heap(), performance.now()];
  const classes = require("./out/classes.js");
  const load = performance.now() - start;
  if (process.argv[2] === "use") {
    const answer = Object.values(classes).reduce((sum, Class) => sum + use(new Class()), 0);
    console.log(JSON.stringify({ use: performance.now() - start, answer }));
  } else console.log(JSON.stringify({ load, heap: heap() - before }));`;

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
    "measure.js": measure,
  });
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
      const [loaded, used] = ["load", "use"].map((part) =>
        JSON.parse(node(folder, "--expose-gc", "measure.js", part)),
      );
      if (used.answer !== count * 8) throw new Error(`${name} gave ${used.answer}`);
      samples.push({ ...loaded, ...used });
    }
  }
  const rows = built.map(({ name, kilobytes, samples }) => {
    const column = (key) => summarise(samples.map((sample) => sample[key]));
    return [name, { load: column("load"), heap: column("heap"), use: column("use"), kilobytes }];
  });
  return { starting: Object.fromEntries(rows), runtimeBytes: bundledBytes(firstExample) };
}

module.exports = { measureStarting };
