// `wrapsmith build` and `check` redo only what has changed, and always end as a clean build would.
import fs from "node:fs";
import { builders, entry, project, tsconfig } from "../harness/project";
import { edits, sample } from "../harness/sample";

const sources = {
  ...sample,
  "tsconfig.json": tsconfig({ declaration: true, sourceMap: true }),
  "src/far.ts": `export interface Far { size: number }`,
  "src/middle.ts": `import type { Far } from "./far"; export interface Middle { far: Far }`,
  "src/near.ts": `export type { Middle as Near } from "./middle";`,
  "src/typed.ts": `import type { Near } from "./near"; const Typed = annotation("Typed").withTypes(); export class C { @Typed near?: Near; }`,
  "src/alone.ts": `export class Alone { n: Unit = 1; }`,
  "src/globals.d.ts": `type Unit = number;`,
  "node_modules/.keep": "",
};

describe.each(builders.slice(1))("%s", (_, command, setUp) => {
  test("each rebuild equals a clean build", () => {
    const app = project(sources, setUp);
    const result = (...flags) => ({
      printed: app.run(...command, ...flags).stdout,
      out: app.tree("out"),
    });
    const cacheFolder = app.at("node_modules/.cache/wrapsmith");
    const cache = () => `${cacheFolder}/${fs.readdirSync(cacheFolder)[0]}`;
    let before = result();

    for (const change of [
      ["src/far.ts", "size", "weight"],
      edits.misfit,
      edits.mend,
      [
        "src/near.ts",
        "export",
        `import { annotation } from "@wrapsmith/runtime"; const Again = annotation("Typed"); export`,
      ],
      ["src/globals.d.ts", "number", "string"],
    ]) {
      app.edit(...change);
      const rebuilt = result();
      expect({ change, ...rebuilt }).not.toEqual({ change, ...before });
      // The forced build must not mend the cache for the next change.
      const kept = fs.readFileSync(cache());
      expect({ change, ...result("--force") }).toEqual({ change, ...(before = rebuilt) });
      fs.writeFileSync(cache(), kept);
    }
    expect(before.out["typed.js"]).toContain(`"weight"`);
    expect(before.printed).toMatch(/alone\.ts.*TS2322[^]*TS87020/);
  });

  test("the cache is believed only while it and the outputs are whole", () => {
    const app = project(sources, setUp);
    app.succeed(...command);
    const clean = app.tree("out");
    const folder = app.at("node_modules/.cache/wrapsmith");
    const [cache] = fs.readdirSync(folder).map((name) => `${folder}/${name}`);
    const { mtimeMs } = fs.statSync(cache);
    app.succeed(...command);
    expect(fs.statSync(cache).mtimeMs).toBe(mtimeMs);

    fs.rmSync(app.at("out/alone.js"));
    app.write({ "out/box.d.ts": "changed" });
    app.succeed(...command);
    expect(app.tree("out")).toEqual(clean);

    fs.writeFileSync(cache, fs.readFileSync(cache, "utf8").replaceAll("far.ts", "fur.ts"));
    app.edit("src/far.ts", "size", "weight");
    app.succeed(...command);
    expect(app.read("out/typed.js")).toContain(`"weight"`);
  });

  test("a file that a predicate requires counts, also under watch", async () => {
    const select = [{ marker: { module: "./src/main", export: "M" }, predicate: "./pick.js" }];
    const app = project(
      {
        "tsconfig.json": tsconfig({ plugins: [{ ...entry, select }] }),
        "pick.js": `const names = require("./names.json"); module.exports = ({ name }) => names.includes(name);`,
        "names.json": ["Box"],
        "src/main.ts": `export const M = wrapper<{ n(): number }>().bind({ n: member(annotation("N"), { fallback: 0 }) });
          export class Box {} export class Bag {} new Box().getWrapper();`,
        "node_modules/.keep": "",
      },
      setUp,
    );
    const watcher = app.start(...command, "--watch");
    await watcher.next(/Found 0 errors/);
    app.write({ "names.json": ["Bag"] });
    expect(await watcher.next(/Found 1 error/)).toContain("TS2339");
    expect(app.run(...command).stdout).toContain("TS2339");
  });

  test("a file that is not UTF-8 builds", () => {
    const text = `import { Label, Marker, Size } from "./marker";\n// \xb2\xd6\xbf\xe2\xb5\xc4\xb0\xfc\xb9\xfc \xf0\x9f\n@Marker class Old { @Label n = "old"; @Size s = 1; } console.log(new Old().getWrapper().getName()); declare const console: any;`;
    const app = project({ ...sample, "src/old.ts": Buffer.from(text, "latin1") }, setUp);
    app.succeed(...command);
    expect(app.succeed("out/old.js")).toBe("old");
  });
});
