import fs from "node:fs";
import { entry, project, tsconfig } from "../harness/project";
import { edits, sample } from "../harness/sample";

const options = { declaration: true, declarationMap: true, sourceMap: true, noUnusedLocals: true };
const library = {
  ...sample,
  "src/keyed.ts": `export const Key = annotation("Key").taking<[string]>();
    export const Keyed = wrapper<{ all(): object }>().bind({ all: valuesOf(Key) }, { getter: "getKeyed" });`,
  "src/base.ts": `import { Key, Keyed } from "./keyed"; @Keyed export class Base { @Key("old") private a = 1; }`,
};
const child = `import { Base } from "./base"; import { Label, Marker, Size } from "./marker";
  @Marker export class Child extends Base { @Label n = "child"; @Size size = 1; }
  export class Picked {}
  export const all = new Child().getKeyed().all();`;
const select = (module: string) =>
  `"select": [{ "marker": { "module": "${module}", "export": "Keyed" }, "name": "Picked" }], `;

/** Each changes what files other than itself compile to. */
const changes = (prefix: string, config: string, markerModule: string) => [
  ...[edits.misfit, edits.mend, edits.rebind].map(([name, ...rest]) => [prefix + name, ...rest]),
  [`${prefix}src/base.ts`, `"old"`, `"new"`],
  [config, `"transformProgram"`, `${select(markerModule)}"transformProgram"`],
  [config, `"select"`, `"selcet"`],
  [config, `"selcet"`, `"select"`],
  [`${prefix}src/keyed.ts`, "getKeyed", "getOther"],
  [`${prefix}src/keyed.ts`, "getOther", "getKeyed"],
  [`${prefix}src/base.ts`, `@Key("new")`, ""],
];

const errorsIn = (output: string) =>
  [...new Set(output.match(/\S*(?:\(\d+,\d+\): )?error TS.*/g))].sort();

/** Builds a copy of the sources from nothing. */
function cleanBuild(app, command: string[], outs: string[]) {
  const sources = Object.entries(app.tree(".")).filter(([name]) => !/(^|\/)out\//.test(name));
  const copy = project(
    Object.fromEntries(sources.map(([name, text]) => [name, Buffer.from(text as string)])),
  );
  const errors = errorsIn(copy.run(...command).stdout);
  return { errors, output: outs.map((name) => copy.tree(name)) };
}

const single = { ...library, "src/child.ts": child, "tsconfig.json": tsconfig(options) };

test("--watch", async () => {
  const app = project(single);
  const watcher = app.start("tspc", "--watch", "--preserveWatchOutput");
  await watcher.next(/Found 0 errors. Watching/);
  for (const change of changes("", "tsconfig.json", "./src/keyed")) {
    app.edit(...change);
    const errors = errorsIn(await watcher.next(/Watching for file changes/));
    expect({ change, errors, output: [app.tree("out")] }).toEqual({
      change,
      ...cleanBuild(app, ["tspc"], ["out"]),
    });
  }
  app.write({ "src/added.ts": `import { Marker } from "./marker"; @Marker export class Added {}` });
  expect(await watcher.next(/Watching for file changes/)).toContain("TS87001");
  fs.rmSync(app.at("src/added.ts"));
  expect(await watcher.next(/Watching for file changes/)).not.toContain("TS87001");
});

test("--incremental", () => {
  const app = project(single);
  app.succeed("tspc", "--incremental");
  for (const change of changes("", "tsconfig.json", "./src/keyed")) {
    app.edit(...change);
    const expected = cleanBuild(app, ["tspc"], ["out"]);
    // The second run has nothing to do, and must still report what is wrong.
    for (const run of [1, 2]) {
      const errors = errorsIn(app.run("tspc", "--incremental").stdout);
      expect({ change, run, errors, output: [app.tree("out")] }).toEqual({
        change,
        run,
        ...expected,
      });
    }
  }
});

test("-b, with project references", () => {
  const app = project({
    ...Object.fromEntries(Object.entries(library).map(([name, text]) => [`library/${name}`, text])),
    "library/tsconfig.json": tsconfig({ ...options, composite: true }),
    "app/src/child.ts": child.replaceAll(`"./`, `"../../library/src/`),
    "app/tsconfig.json": tsconfig(
      { ...options, composite: true, plugins: [entry] },
      { references: [{ path: "../library" }] },
    ),
  });
  const [build, outs] = [
    ["tspc", "-b", "app"],
    ["library/out", "app/out"],
  ];
  app.succeed(...build);
  for (const change of changes("library/", "app/tsconfig.json", "../library/src/keyed")) {
    app.edit(...change);
    const errors = errorsIn(app.run(...build).stdout);
    expect({ change, errors, output: outs.map((name) => app.tree(name)) }).toEqual({
      change,
      ...cleanBuild(app, build, outs),
    });
  }
});
