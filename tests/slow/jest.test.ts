import { entry, project, tools, tsconfig } from "../harness/project";
import { edits, misfitError, sample } from "../harness/sample";

const spec = `import { isCompiled } from "@wrapsmith/runtime";
import { Box } from "../src/box";
declare const test: any, expect: any, process: any;
test("box", () => {
  const name: string | number = new Box().getWrapper().getName();
  process.stdout.write([name, new Box().getWrapper().getSize(), isCompiled(Box), typeof require].join());
  expect(() => new Box().fail()).toThrow();
  try { new Box().fail(); } catch (error: any) { expect(error.stack).toContain("box.ts:8:11"); }
});
declare const require: unknown;`;

function jestProject(isEsm: boolean, isolatedModules: boolean, extra = {}) {
  const app = project({
    ...sample,
    "src/main.ts": "export {};",
    "test/box.test.ts": spec,
    "tsconfig.json": tsconfig({
      isolatedModules,
      target: isEsm ? "ES2022" : "ES2020",
      rootDir: ".",
      noUnusedLocals: true,
      ...(isEsm && { module: "ESNext" }),
    }),
    "jest.config.json": {
      preset: `@wrapsmith/transformer/jest${isEsm ? "/esm" : ""}`,
      cacheDirectory: ".cache",
      ...extra,
    },
  });
  const jest = (...flags: string[]) =>
    app.run(...(isEsm ? ["--experimental-vm-modules", tools.jest] : ["jest"]), ...flags);
  return { app, jest };
}

test.each([
  [false, false],
  [false, true],
  [true, false],
  [true, true],
])(
  "ESM %s, isolatedModules %s: compiles, and its cache follows every input",
  (isEsm, isolatedModules) => {
    const { app, jest } = jestProject(isEsm, isolatedModules);
    const kind = isEsm ? "undefined" : "function";
    expect(jest()).toMatchObject({ status: 0, stdout: `box,10,true,${kind}` });
    app.edit(...edits.rebind);
    expect(jest()).toMatchObject({ status: 0, stdout: `box,20,true,${kind}` });
    app.edit(...edits.misfit);
    expect(jest()).toMatchObject({ status: 1, stderr: expect.stringMatching(misfitError) });
  },
);

test("type errors in tests are still reported, and a changed option is noticed", () => {
  const { app, jest } = jestProject(false, false);
  expect(jest().status).toBe(0);
  app.edit("tsconfig.json", `"transformProgram"`, `"selcet": [], "transformProgram"`);
  expect(jest()).toMatchObject({ status: 1, stderr: expect.stringContaining("TS87005") });
  app.write({ "tsconfig.json": tsconfig({ rootDir: ".", plugins: [entry] }) });
  app.edit("test/box.test.ts", "getSize()", "getSise()");
  expect(jest()).toMatchObject({ status: 1, stderr: expect.stringContaining("TS2551") });
});

test.each(["babel", "v8"])("generated code costs no coverage: %s", (coverageProvider) => {
  const { app, jest } = jestProject(false, true, {
    coverageProvider,
    collectCoverageFrom: ["src/box.ts"],
    coverageReporters: ["json-summary"],
  });
  app.edit("test/box.test.ts", "new Box().getWrapper().getSize()", "0");
  expect(jest("--coverage").status).toBe(0);
  const { total } = JSON.parse(app.read("coverage/coverage-summary.json"));
  expect(total).toMatchObject({
    statements: { pct: 100 },
    functions: { pct: 100 },
    branches: { pct: 100 },
  });
});
