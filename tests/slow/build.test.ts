import fs from "node:fs";
import { shape } from "../harness";
import { builders, entry, project, tsconfig } from "../harness/project";
import { edits, misfitError, sample } from "../harness/sample";

const log = `declare const console: { log(...values: unknown[]): void };`;

describe.each(builders)("%s", (_, build, setUp) => {
  test("builds in a folder with a space and an accent, and fails on a broken class", () => {
    const options = {
      declaration: true,
      noUnusedLocals: true,
      sourceMap: true,
      declarationMap: true,
    };
    const app = project(
      { ...sample, "tsconfig.json": tsconfig(options) },
      { ...setUp, prefix: "café au lait " },
    );
    const sources = app.tree("src");
    expect(app.succeed(...build)).toBe("");
    expect(app.succeed("out/main.js")).toBe("box,10,true");
    expect(app.read("out/box.d.ts")).toMatch(
      /`Origin`, for `@Marker`[^]*getWrapper\(\): import\(".\/wrapper"\)\.Wrapper;/,
    );
    expect(JSON.stringify(app.tree("out"))).not.toContain("café");
    expect(app.tree("src")).toEqual(sources);

    app.edit(...edits.misfit);
    for (const extra of [{}, { noEmit: true }, { noEmitOnError: true }]) {
      fs.rmSync(app.at("out"), { recursive: true, force: true });
      app.write({ "tsconfig.json": tsconfig(extra) });
      const { status, stdout } = app.run(...build);
      expect([status > 0, app.has("out")]).toEqual([true, Object.keys(extra).length === 0]);
      expect(stdout).toMatch(misfitError);
    }
  });

  test("keeps each file's module syntax, and its imports", () => {
    const options = { module: "NodeNext", jsx: "react", jsxFactory: "h" };
    const marked = (
      name: string,
    ) => `import { Label, Marker, type Wrapper, show } from "./shape.cjs"; import "./effect.cjs";
      @Marker class C { @Label n = "${name}"; w?: Wrapper } export default show(new C()) + /wrapsmith/.test(String(C));`;
    const app = project(
      {
        "tsconfig.json": tsconfig(options),
        "src/shape.cts": shape,
        "src/effect.cts": `${log} console.log("effect");`,
        "src/a.mts": marked("mts").replace("type Wrapper", "Wrapper"),
        "src/b.cts": marked("cts"),
        "src/c.tsx": `${marked("tsx")} declare global { namespace JSX { interface IntrinsicElements { p: {} } } } const h = String; <p />;`,
        "src/main.mts": `import a from "./a.mjs"; import b from "./b.cjs"; import c from "./c.js"; ${log} console.log(a, b.default, c.default);`,
      },
      setUp,
    );
    app.succeed(...build);
    expect(app.succeed("out/main.mjs")).toBe("effect\nmtstrue ctstrue tsxtrue");
  });

  test("runs as ESM with verbatimModuleSyntax, and keeps a shebang and directives first", () => {
    const select = [{ marker: { module: "./src/shape.ts", export: "Marker" }, name: "Selected" }];
    const app = project(
      {
        "package.json": { type: "module" },
        "tsconfig.json": tsconfig({
          module: "NodeNext",
          verbatimModuleSyntax: true,
          plugins: [{ ...entry, select }],
        }),
        "src/shape.ts": shape.replace("member(Label)", `member(Label, { fallback: "none" })`),
        "src/main.ts": `#!/usr/bin/env node\n"use client";\n${log} export class Selected {} console.log(new Selected().getWrapper().getName());`,
      },
      setUp,
    );
    app.succeed(...build);
    expect(app.read("out/main.js")).toMatch(/^#!.*\n"use client";\nimport/);
    expect(app.succeed("out/main.js")).toBe("none");
  });

  const thrower = `// 日本語 😀😀
import { Label, Marker, Property } from "./shape"; const fail = (): never => { throw new Error("😀"); };
@Marker export class Größe {
  @Label 名前(): string {
    return fail();
  }
  @Property("😀") late = (globalThis as any).broken && fail();
}
export const below = () => fail(); /* 😀 */ @Marker class Empty {}`;
  const wide = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");

  test.each([
    ["a byte-order mark and CRLF", (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
    ["UTF-16", wide],
  ])("places errors and stack frames right in a file with %s", (__, encode) => {
    const app = project(
      {
        "base.json": `// shared\n${JSON.stringify(tsconfig({ inlineSourceMap: true, inlineSources: true }))}`,
        "tsconfig.json": `\uFEFF{ /* mine */ "extends": "./base", }`,
        "src/shape.ts": shape,
        "src/thrower.ts": encode(thrower),
        "frames.js": `const { below, Größe } = require("./out/thrower.js");
          const runs = [() => new Größe().getWrapper().getName(), () => ((globalThis.broken = true), new Größe()), below];
          for (const run of runs) try { run(); } catch ({ stack }) { console.log(stack.match(/thrower\\.ts:\\d+/g)[1]); }`,
      },
      setUp,
    );
    expect(app.run(...build).stdout).toMatch(/^src\/thrower\.ts\(9,45\): error TS87001/);
    expect(app.succeed("--enable-source-maps", "frames.js").split("\n")).toEqual(
      [5, 7, 9].map((line) => `thrower.ts:${line}`),
    );
    const map = JSON.parse(
      Buffer.from(app.read("out/thrower.js").split("base64,")[1], "base64").toString(),
    );
    expect(map.sourcesContent[0].replace(/\r|\uFEFF/g, "")).toBe(thrower);
  });

  test("a warning is printed, and does not fail the build", () => {
    const select = [{ marker: { module: "./src/marker", export: "Marker" }, name: "Nobody" }];
    const app = project(
      { ...sample, "tsconfig.json": tsconfig({ plugins: [{ ...entry, select }] }) },
      setUp,
    );
    const { status, output } = app.run(...build);
    expect(output).toMatch(/tsconfig\.json\(\d+,\d+\): warning TS87021/);
    expect(status).toBe(0);
  });
});

describe("tspc", () => {
  const paths = { transform: "typescript-transform-paths" };
  const emitOnly = { transform: entry.transform };
  const portable = sample["src/main.ts"].replace(
    "new Box().getWrapper()",
    "(new Box() as any).getWrapper()",
  );

  test.each([
    ["before typescript-transform-paths", [entry, paths]],
    ["without transformProgram, before it", [emitOnly, paths]],
    ["without transformProgram, after it", [paths, emitOnly]],
    ["listed twice in each form", [entry, { ...entry, name: "again" }, emitOnly, emitOnly, paths]],
  ])("%s", (_, plugins) => {
    const app = project({
      ...sample,
      "src/box.ts": sample["src/box.ts"].replace("./marker", "~/marker"),
      "src/main.ts": portable,
      "tsconfig.json": tsconfig({ plugins, paths: { "~/*": ["./src/*"] } }),
    });
    app.succeed("tspc");
    expect(app.succeed("out/main.js")).toBe("box,10,true");
    expect(app.read("out/box.js").match(/getWrapper\(\) {/g)).toHaveLength(1);
  });

  test("without transformProgram, errors fail the build and --noEmit", () => {
    const app = project({
      ...sample,
      "src/main.ts": portable,
      "tsconfig.json": tsconfig({ plugins: [emitOnly] }),
    });
    app.edit(...edits.misfit);
    for (const flags of [[], ["--noEmit"]]) {
      expect(app.run("tspc", ...flags)).toMatchObject({
        status: 2,
        stdout: expect.stringMatching(misfitError),
      });
    }
  });

  test("an installed marker works under an alias", () => {
    const library = project({
      "src/index.ts": shape,
      "tsconfig.json": tsconfig({ declaration: true }),
    });
    library.succeed("tsc");
    const files = Object.entries(library.tree("out")).map(([name, text]) => [
      `node_modules/alias/${name}`,
      text,
    ]);
    const app = project({
      ...Object.fromEntries(files),
      "node_modules/alias/package.json": { name: "shapes", version: "1.0.0" },
      "src/main.ts": `import { Label, Marker } from "alias"; ${log} @Marker class C { @Label n = "c"; } console.log(new C().getWrapper().getName(), isCompiled(C));`,
    });
    app.succeed("tspc");
    expect(app.succeed("out/main.js")).toBe("c true");
  });
});
