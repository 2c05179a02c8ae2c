// `wrapsmith build` over several projects, and over several builds.
import fs from "node:fs";
import { builders, project, tsconfig } from "../harness/project";
import { edits, misfitError, sample } from "../harness/sample";

describe.each(builders.slice(1))("%s", (_, __, setUp) => {
  test("follows project references", () => {
    const { "src/main.ts": main, ...library } = sample;
    const app = project(
      {
        ...Object.fromEntries(
          Object.entries(library).map(([name, text]) => [`library/${name}`, text]),
        ),
        "library/tsconfig.json": tsconfig({ composite: true }),
        "app/src/main.ts": main.replace("./box", "../../library/out/box"),
        "app/tsconfig.json": tsconfig({}, { references: [{ path: "../library" }] }),
        "tsconfig.json": { files: [], references: [{ path: "app" }] },
      },
      setUp,
    );
    app.succeed("wrapsmith", "check");
    expect(app.has("library/out")).toBe(false);
    app.succeed("wrapsmith", "build");
    expect(app.succeed("app/out/main.js")).toBe("box,10,true");

    app.write({
      "library/tsconfig.json": tsconfig({ composite: true }, { references: [{ path: "../app" }] }),
    });
    expect(app.run("wrapsmith", "build")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("refer to each other"),
    });
  });

  test("a workspace's package need not have been built, nor be up to date", () => {
    const marker = (type: string) => `export const Label = annotation("Label");
      export const Marker = wrapper<{ getName(): ${type} }>().bind({ getName: member(Label) });`;
    const app = project(
      {
        "library/package.json": { name: "library", exports: "./out/index.js" },
        "library/src/index.ts": marker("string"),
        "library/tsconfig.json": tsconfig({ composite: true }),
        "src/wrapsmith-env.d.ts": Buffer.from(""),
        "src/main.ts": `import { Label, Marker } from "library"; declare const console: any;
          @Marker export class Box { @Label name = "box"; } console.log(isCompiled(Box));`,
        "tsconfig.json": tsconfig({}, { references: [{ path: "library" }] }),
      },
      setUp,
    );
    fs.mkdirSync(app.at("node_modules"), { recursive: true });
    fs.symlinkSync(app.at("library"), app.at("node_modules/library"), "junction");
    const load = ["--import", "@wrapsmith/transformer/register", "src/main.ts"] as const;
    app.succeed("wrapsmith", "check");
    app.succeed("wrapsmith", "types");
    expect(app.read("src/wrapsmith-env.d.ts")).toContain("interface Box");
    expect(app.succeed(...load)).toBe("true");

    app.succeed("wrapsmith", "build");
    app.write({ "library/src/index.ts": marker("number") });
    expect(app.run(...load).stderr).toContain("TS87003");
  });

  test("--watch builds again after each change", async () => {
    const app = project(sample, setUp);
    const watcher = app.start("wrapsmith", "build", "--watch");
    await watcher.next(/Found 0 errors/);
    app.edit(...edits.misfit);
    expect(await watcher.next(/Found 1 error/)).toMatch(misfitError);
    app.edit(...edits.mend);
    await watcher.next(/Found 0 errors/);
    app.edit(...edits.rebind);
    app.write({ "src/new.ts": `import { Marker } from "./marker"; @Marker class New {}` });
    expect(await watcher.next(/Found 2 errors/)).toContain("src/new.ts(1,36): error TS87001");
    expect(app.succeed("out/main.js")).toBe("box,20,true");

    app.write({ "src/new.ts": `export * from "../outside/late";` });
    app.edit("tsconfig.json", `"rootDir": "src"`, `"rootDir": "."`);
    await watcher.next(/TS2307[^]*Found 1 error/);
    app.write({ "outside/late.ts": "export {};" });
    await watcher.next(/Found 0 errors/);
  });

  test("leaves nothing that tells tsc -b that a broken project is up to date", () => {
    const files = { "src/main.ts": "export const n: string = 1;" };
    const app = project({ ...files, "tsconfig.json": tsconfig({ composite: true }) }, setUp);
    expect(app.run("wrapsmith", "build").stdout).toContain("TS2322");
    expect(app.run("tsc", "-b").stdout).toContain("TS2322");
  });
});
