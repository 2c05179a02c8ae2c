// The promises to users of the last release, held against that release's own code.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { shape } from "../harness";
import { project, tsconfig } from "../harness/project";
import { scratchFolder } from "../harness/scratch";

const release = "b19ff46";
const root = path.join(__dirname, "../..");
const old = scratchFolder("released-");
const link = (target: string, name: string) => {
  fs.mkdirSync(path.dirname(name), { recursive: true });
  fs.symlinkSync(target, name, "junction");
};
const node = (cwd: string, ...args: string[]) =>
  execFileSync(process.execPath, args, {
    cwd,
    encoding: "utf8",
    env: { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined },
  });

beforeAll(() => {
  execFileSync("tar", ["-x", "-C", old], {
    input: execFileSync("git", ["archive", release], { cwd: root, maxBuffer: 1e8 }),
  });
  for (const folder of ["", "packages/transformer", "packages/examples"]) {
    link(`${root}/${folder}/node_modules`, `${old}/${folder}/node_modules`);
  }
  node(old, "scripts/build.js");
});
afterAll(() => fs.rmSync(old, { recursive: true }));

test("every released example builds unchanged, and prints what it printed", () => {
  const snapshots: Record<string, string> = {};
  new Function(
    "exports",
    fs.readFileSync(`${old}/tests/slow/__snapshots__/examples.test.ts.snap`, "utf8"),
  )(snapshots);
  expect(Object.keys(snapshots).length).toBeGreaterThan(10);
  for (const [title, expected] of Object.entries(snapshots)) {
    expect(`"${node(old, "packages/examples/run.js", title.split(" ")[0])}"`).toBe(expected.trim());
  }
});

/** A folder in which the packages are those of the release, or today's. */
function using(runtime: "old" | "new", transformer: "old" | "new", files: object) {
  const app = project(files);
  for (const [name, which] of Object.entries({ runtime, transformer })) {
    link(
      `${which === "old" ? old : root}/packages/${name}`,
      app.at(`node_modules/@wrapsmith/${name}`),
    );
  }
  return app;
}

const classOf = (name: string, base = "") =>
  `${shape} declare const require: any; ${base && `const Base: new () => object = require("./${base}").C;`}
  @Marker export class C ${base && "extends Base"} { @Label ${name}Name = "${name}"; @Property("${name}") #p = 1; }`;

test("the two contracts and plain mode extend each other on today's runtime", () => {
  const kinds = { one: ["old", "tspc"], two: ["new", "tspc"], plain: ["new", "tsc"] } as const;
  const outputs = {};
  for (const [kind, [transformer, tool]] of Object.entries(kinds)) {
    const sources = ["", ...Object.keys(kinds)].map((base) => [
      `src/${kind}${base}.ts`,
      classOf(kind + base, base),
    ]);
    const app = using(transformer, transformer, {
      ...Object.fromEntries(sources),
      "src/shape.ts": shape,
    });
    app.succeed(tool);
    Object.assign(outputs, app.tree("out"));
  }
  const app = project(outputs);
  for (const [kind, base] of Object.keys(kinds).flatMap((a) =>
    Object.keys(kinds).map((b) => [a, b]),
  )) {
    const shown = app.succeed(
      "-p",
      `const { C, show } = require("./${kind}${base}"); show(new C())`,
    );
    expect(shown).toBe(`${kind}${base} ${base}=1 ${kind}${base}=1`);
  }
});

test("the released runtime says to upgrade, or beside today's sees every member", () => {
  const files = {
    "tsconfig.json": tsconfig(),
    "src/box.ts": classOf("box"),
    "src/shape.ts": shape,
  };
  const app = using("new", "new", files);
  app.succeed("tspc");
  const alone = using("old", "new", app.tree("out"));
  expect(alone.run("box.js").stderr).toMatch(/WS87015: .*Upgrade @wrapsmith\/runtime/);

  const [oldShape, box] = [alone.at("shape.js"), app.at("out/box.js")].map(
    (name) => `require(${JSON.stringify(name)})`,
  );
  for (const first of [oldShape, box]) {
    expect(app.succeed("-p", `${first}; ${oldShape}.show(new (${box}.C)())`)).toBe("box box=1");
  }
});
