import { project, tsconfig } from "../harness/project";
import { sample } from "../harness/sample";

const from = (entry: string) => `@wrapsmith/transformer/${entry}`;
const scripts = (given: object) => JSON.stringify({ scripts: given });

/** Each is `[file, before, after]`. One project holds them all. */
const edits = [
  [
    "vite.config.ts",
    `import a from 'a' // why\r\n\r\nexport default defineConfig(() => ({\r\n  plugins: [\r\n    a(),\r\n  ],\r\n}))\r\n`,
    `import a from 'a' // why\r\nimport wrapsmith from '${from("vite")}'\r\n\r\nexport default defineConfig(() => ({\r\n  plugins: [\r\n    wrapsmith(),\r\n    a(),\r\n  ],\r\n}))\r\n`,
  ],
  [
    "webpack.config.js",
    `const config = { mode: "none" };\nmodule.exports = [config];`,
    `const wrapsmith = require("${from("webpack")}");\nconst config = { plugins: [wrapsmith()], mode: "none" };\nmodule.exports = [config];`,
  ],
  [
    "rollup.config.mjs",
    `const plugins = [];\nexport default [{ plugins }, { plugins }];`,
    `import wrapsmith from "${from("rollup")}";\nconst plugins = [wrapsmith()];\nexport default [{ plugins }, { plugins }];`,
  ],
  [
    "build.mjs",
    `import { build } from "esbuild";\nawait build({ bundle: true });`,
    `import { build } from "esbuild";\nimport wrapsmith from "${from("esbuild")}";\nawait build({ plugins: [wrapsmith()], bundle: true });`,
  ],
  [
    "next.config.mjs",
    `export default other({});`,
    `import withWrapsmith from "${from("next")}";\nexport default withWrapsmith(other({}));`,
  ],
  [
    "jest.config.json",
    `{ "preset": "${from("jest")}", "transform": { "ts$": ["ts-jest", {}] } }`,
    `{ "preset": "${from("jest")}", "transform": { "ts$": ["${from("jest")}", {}] } }`,
  ],
  [
    "jest.e2e.config.js",
    `const preset = createDefaultPreset().transform; // ts-jest\nmodule.exports = { transform: { ...preset } };`,
    `const preset = createDefaultPreset().transform; // ts-jest\nmodule.exports = { transform: { ...preset, "^.+\\\\.tsx?$": "${from("jest")}" } };`,
  ],
  [
    "nest-cli.json",
    `{ "compilerOptions": { "plugins": ["x"] } }`,
    `{ "compilerOptions": { "plugins": ["x", "${from("nest")}"] } }`,
  ],
  [
    "bunfig.toml",
    `# mine\n[test]\npreload = ["./a.ts"]\n`,
    `preload = ["${from("bun")}"]\n# mine\n[test]\npreload = ["${from("bun")}", "./a.ts"]\n`,
  ],
  [
    "package.json",
    scripts({
      a: "tsc -b && echo 'tsc; x'",
      b: "A=1 tsc --noEmit -p .",
      c: "tsx watch a.ts",
      d: "node a.js | bun a.ts",
    }),
    scripts({
      a: "wrapsmith build && echo 'tsc; x'",
      b: "A=1 wrapsmith check -p .",
      c: `tsx watch --import ${from("register")} a.ts`,
      d: "node a.js | bun a.ts",
    }),
  ],
];

test("init edits each tool's config once, keeps its layout, and check warns until then", () => {
  const app = project({ ...sample, ...Object.fromEntries(edits) });
  const texts = () => edits.map(([file]) => app.read(file));
  const warned = app.succeed("wrapsmith", "check");
  const listed = app.succeed("wrapsmith", "init", "--dry-run");
  for (const [file] of edits) {
    expect(warned).toContain(`warning TS87024: ${file} leaves marked classes in plain mode`);
    expect(listed).toContain(`Would add to ${file}`);
  }
  expect(texts()).toEqual(edits.map(([, before]) => before));

  app.succeed("wrapsmith", "init");
  expect(texts()).toEqual(edits.map(([, , after]) => after));
  expect(app.succeed("wrapsmith", "init")).toContain("already set up");
  expect(app.succeed("wrapsmith", "check")).toBe("");
});

test("init prints the lines where it cannot edit safely, and follows references", () => {
  const files = {
    "vite.config.ts": `export default { ...shared };`,
    "package.json": scripts({ build: "tsc --outDir lib" }),
  };
  const app = project({
    ...files,
    "src/main.ts": "export {};",
    "tsconfig.json": tsconfig({ plugins: [] }, { references: [{ path: "lib" }] }),
    "lib/src/index.ts": "export {};",
    "lib/tsconfig.json": tsconfig({ plugins: [], composite: true }),
  });
  expect(app.succeed("wrapsmith", "init")).toMatch(
    /by hand to vite\.config\.ts.*\n {2}import wrapsmith from .*\n {2}plugins: \[wrapsmith\(\)\][^]*by hand to package\.json/,
  );
  expect(Object.keys(files).map(app.read)).toEqual(Object.values(files));
  expect(app.read("lib/tsconfig.json")).toContain("transformProgram");
});
