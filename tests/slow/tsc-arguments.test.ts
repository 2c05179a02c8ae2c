// `wrapsmith build` takes what people pass to `tsc`. The project's own `tsc` is the judge.
import fs from "node:fs";
import { builders, installed, project, tsconfig } from "../harness/project";
import { edits, sample } from "../harness/sample";

const composite = (rest = {}) => tsconfig({ composite: true, plugins: [] }, rest);
const plain = {
  "src/main.ts": `// A comment.\nexport const twice = (n: number) => n ** 2;\nexport const loose = (n) => n;`,
  "tsconfig.json": tsconfig({ strict: false }),
  "lib/src/index.ts": `export const one = 1;`,
  "lib/tsconfig.json": composite(),
  "app/src/index.ts": `export { one } from "../../lib/src/index";`,
  "app/tsconfig.json": composite({ references: [{ path: "../lib" }] }),
  "flags.txt": "--outDir listed --declaration",
};

describe.each([
  [...builders[1], "typescript"],
  [...builders[2], "typescript-native"],
])("%s", (_, __, setUp, compiler) => {
  test.each([
    "--outDir elsewhere -t es2015 --removeComments -d --sourceMap",
    "-p tsconfig.json --noEmit --strict --pretty false",
    "--noEmitOnError --noImplicitAny true --lib es2022,es2023.array",
    "--emitDeclarationOnly --declaration --declarationDir types",
    "@flags.txt",
    "-p lib --outDir beside",
    "-b app lib --declarationMap",
    "--ignoreConfig --lib es5 --outDir single lib/src/index.ts",
  ])("%s", (line) => {
    const run = (...command: string[]) => {
      const app = project(plain, setUp);
      const { status, stdout } = app.run(...command, ...line.split(" "));
      fs.rmSync(app.at("node_modules"), { recursive: true, force: true });
      return { failed: status !== 0, stdout, files: app.tree(".") };
    };
    expect(run("wrapsmith", "build")).toEqual(run(`${installed(compiler)}/bin/tsc`));
  });

  test("an option reaches our code too, and a wrong one is wrong use", () => {
    const app = project(sample, setUp);
    app.succeed("wrapsmith", "build", "--outDir", "lib", "--target", "es2015");
    expect([app.succeed("lib/main.js"), app.has("out")]).toEqual(["box,10,true", false]);
    expect(app.run("wrapsmith", "build", "--outDri", "lib")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("'--outDri'"),
    });
    expect(app.succeed("wrapsmith", "build", "--showConfig")).toContain(`"compilerOptions"`);

    app.edit(...edits.misfit);
    const { status, stdout } = app.run("wrapsmith", "build", "--noEmit", "--pretty");
    expect([status, app.has("out")]).toEqual([1, false]);
    expect(stdout).toMatch(
      /^src\/box\.ts:4:18 - error TS87003.*\n\n4 {3}@Label private name.*\n {19}~~~~\n/,
    );
  });

  test("what tsc leaves unchecked is unchecked, also inside node_modules", () => {
    const inPackage = Object.entries({ ...sample, "tsconfig.json": tsconfig() });
    const app = project(
      {
        ...Object.fromEntries(inPackage.map(([name, text]) => [`node_modules/app/${name}`, text])),
        "node_modules/app/src/twice.ts": "// @ts-nocheck\nexport let a = 1;\nlet b; let b;",
        "node_modules/app/src/vendor.d.ts": "declare let c: 1; declare let c: 2;",
      },
      setUp,
    );
    app.succeed("wrapsmith", "build", "-p", "node_modules/app");
    expect(app.succeed("node_modules/app/out/main.js")).toBe("box,10,true");
  });

  test("check takes a component that exists for found", () => {
    const app = project(
      {
        "tsconfig.json": tsconfig({ paths: { "@/*": ["./src/*"] } }),
        "src/App.vue": "<template />",
        "src/main.ts": `export { default as A } from "./App.vue";\nexport { default as B } from "@/App.vue";\nexport { default as C } from "./Absent.vue";`,
      },
      setUp,
    );
    expect(app.run("wrapsmith", "check").stdout).toMatch(
      /^src\/main\.ts\(3,\d+\): error TS2307.*\n$/,
    );
  });
});
