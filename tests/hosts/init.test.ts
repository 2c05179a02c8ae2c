import fs from "node:fs";
import os from "node:os";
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
    `const config = { use: "ts-loader" };\nmodule.exports = [config];`,
    `const wrapsmith = require("${from("webpack")}");\nconst config = { plugins: [wrapsmith()], use: { loader: "ts-loader", options: { transpileOnly: true } } };\nmodule.exports = [config];`,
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
    "rspack.config.mjs",
    `import a from "a"; /* one\n  two */\n// import wrapsmith from "${from("rspack")}";\nexport default {};`,
    `import a from "a"; /* one\n  two */\nimport wrapsmith from "${from("rspack")}";\n// import wrapsmith from "${from("rspack")}";\nexport default { plugins: [wrapsmith()] };`,
  ],
  [
    "vitest.config.ts",
    `/// <reference types="vitest/config" />\nexport default { test: { projects: [{ extends: true }, {}] } };`,
    `/// <reference types="vitest/config" />\nimport wrapsmith from "${from("vite")}";\nexport default { plugins: [wrapsmith()], test: { projects: [{ extends: true }, { plugins: [wrapsmith()] }] } };`,
  ],
  [
    "wrangler.toml",
    `main = "worker/main.ts"\n[vars]\n`,
    `main = ".wrapsmith/worker.js"\nbuild = { command = "npx wrapsmith worker worker/main.ts", watch_dir = "worker" }\n[vars]\n`,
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
  const app = project({ ...sample, ...Object.fromEntries(edits), "package-lock.json": {} });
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
    "package.json": scripts({ build: "ts-node main.ts" }),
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

const loader = `--import ${from("register")}`;
const wrapped = [
  ["node --test", `node ${loader} --test`],
  ["c8 -r text node --import=tsx --test", `c8 -r text node ${loader} --import=tsx --test`],
  ["nodemon --exec tsx src/a.ts", `nodemon --exec "tsx ${loader}" src/a.ts`],
  ["nodemon -x 'node' src/a.ts", `nodemon -x 'node ${loader}' src/a.ts`],
  ["dotenv -e .env -- tsx a.ts > log", `dotenv -e .env -- tsx ${loader} a.ts > log`],
  [
    `concurrently -n tsc,b "tsc -w" "node a.js"`,
    `concurrently -n tsc,b "wrapsmith build -w" "node a.js"`,
  ],
  ["pnpm -r exec tsc --outDir 'a b'", "pnpm -r exec wrapsmith build --outDir 'a b'"],
  ["yarn tsc --noEmit --pretty", "yarn wrapsmith check --pretty"],
  ["(cd lib && cross-env A=1 npx -y tsc -b)", "(cd lib && cross-env A=1 npx -y wrapsmith build)"],
  [`sh -c "A=1 vue-tsc -b"`, `sh -c "wrapsmith types && A=1 vue-tsc -b"`],
  ["tsx --tsconfig x.json a.ts --no-cache", `tsx --tsconfig x.json ${loader} a.ts --no-cache`],
  ["tsx --env-file=.env --no-cache a.ts", `tsx --env-file=.env --no-cache ${loader} a.ts`],
  [
    "tsx watch --clear-screen=false --exclude foo a.ts",
    `tsx watch --clear-screen=false --exclude foo ${loader} a.ts`,
  ],
  ["is-ci || shellcheck a.sh; ts-patch install", "is-ci || shellcheck a.sh; ts-patch install"],
  ["tsc --version; node --test a.js # tsc", "tsc --version; node --test a.js # tsc"],
];

test("init finds commands through wrappers, and check names what init names", () => {
  const given = { start: "node a.ts", odd: "c8 oddc src", known: "quietc", web: "expo start" };
  const manifest = {
    scripts: { ...wrapped.map(([before]) => before), ...given },
    wrapsmith: { ignore: ["quietc"] },
  };
  const app = project({ "package.json": manifest, "deno.json": {}, "odder.config.js": "" });
  const said = app.succeed("wrapsmith", "init");
  const { scripts } = JSON.parse(app.read("package.json"));
  expect(scripts).toEqual({ ...wrapped.map(([, after]) => after), ...given });

  const warned = app.run("wrapsmith", "check").stdout;
  for (const text of [said, warned]) {
    expect(text).toMatch(/"start":?\n {2}It runs in production/);
    expect(text).toMatch(/"odd": Wrapsmith does not know oddc[^]*Expo[^]*Deno[^]*know odder/);
    expect(text).not.toContain("quietc");
  }
  expect(warned.match(/TS87024/g)).toHaveLength(5);
});

test("init does not make production need the transformer", () => {
  const given = {
    start: "npm run serve",
    prestart: "tsc",
    serve: "tsx a.ts && run-s site:*",
    "site:show": "vite preview",
    "start:prod": "NODE_ENV=production tsx a.ts",
    "server:live": "cross-env NODE_ENV=production node a.ts",
  };
  const manifest = {
    scripts: { ...given, build: "NODE_ENV=production tsx b.ts" },
    dependencies: { tsx: "4", vite: "8", typescript: "6" },
  };
  const app = project({ "package.json": manifest, "vite.config.mjs": "export default {};" });
  const said = app.succeed("wrapsmith", "init");
  expect(said.match(/(?<=")[\w:]+(?="\n {2}It runs in production)/g)).toEqual([
    "prestart",
    "serve",
    "start:prod",
    "server:live",
  ]);
  expect(said).toContain(`"site:show" loads this config in production`);
  expect(app.read("vite.config.mjs")).toBe("export default {};");
  expect(JSON.parse(app.read("package.json")).scripts).toEqual({
    ...given,
    build: `NODE_ENV=production tsx ${loader} b.ts`,
  });
});

test("init edits the commands of wireit and nodemon, and names the compilers that it cannot reach", () => {
  const app = project({
    "package.json": {
      scripts: {
        build: "wireit",
        dev: "nodemon a.ts",
        big: "node --stack-size=4000 node_modules/typescript/bin/tsc -p .",
        orm: "env-cmd -- ts-node -P a.json -r tsconfig-paths/register -r dotenv/config orm/cli.js run",
      },
      wireit: { build: { command: "tsc" } },
      nodemonConfig: { execMap: { ts: "tsx" } },
    },
    "nodemon.json": { exec: "tsx a.ts" },
    "build.mjs": `import * as esbuild from "esbuild"; await esbuild.build({}); esbuild.buildSync({});`,
    "jest.config.js": `const base = { preset: "${from("jest")}" };
      module.exports = { projects: [{ ...base }, { ...createDefaultPreset() }, { runner: "x" }] };`,
  });
  const said = app.succeed("wrapsmith", "init");
  expect(JSON.parse(app.read("package.json"))).toMatchObject({
    wireit: { build: { command: "wrapsmith build" } },
    nodemonConfig: { execMap: { ts: `tsx ${loader}` } },
  });
  expect(JSON.parse(app.read("nodemon.json")).exec).toBe(`tsx ${loader} a.ts`);
  for (const text of [said, app.run("wrapsmith", "check").stdout]) {
    expect(text).toContain(
      `node --stack-size=4000 node_modules/${from("bin")}/wrapsmith.js build -p .`,
    );
    expect(text).toContain(`node ${loader} -r dotenv/config orm/cli.js run`);
    expect(text).toContain(`in place of "buildSync"`);
    expect(text.match(/projects\[\d\]/g)).toEqual(["projects[1]"]);
    expect(text.match(/by hand/g)).toHaveLength(4);
  }
});

test("init names a tsc that is started from outside package.json", () => {
  const app = project({
    "package.json": scripts({ build: "node scripts/make.js" }),
    "scripts/make.js": `// Runs tsc once.\nrequire("node:child_process").execSync("tsc -b");`,
    Dockerfile: Buffer.from(
      "FROM node\nRUN npx tsc --noEmit\nRUN npm ci && npx tsc\nRUN npm i -g tsc\nRUN node node_modules/typescript/bin/tsc",
    ),
    "build.sh": Buffer.from("tsc"),
    ".github/workflows/ci.yml": Buffer.from("- name: tsc\n  run: npm run tsc && npx tsc-alias\n"),
  });
  const named = app.succeed("wrapsmith", "init").match(/\S+\s+Line \d+/g);
  expect(named.map((it) => it.replace(/\W*\s+/, " ")).sort()).toEqual([
    "Dockerfile Line 3",
    "Dockerfile Line 5",
    "build.sh Line 1",
    "scripts/make.js Line 2",
  ]);
});

test("init visits each package of a workspace whose root has no tsconfig", () => {
  const member = (name: string) => ({
    [`${name}/package.json`]: scripts({ build: "tsc" }),
    [`${name}/tsconfig.json`]: tsconfig({ plugins: [] }),
  });
  const app = project({
    ...{ ...member("apps/web"), ...member("apps/old"), ...member("lib") },
    "package.json": { workspaces: ["lib"] },
    "pnpm-workspace.yaml": `packages:\n  - apps/*\n  - "!apps/old"\n`,
  });
  fs.rmSync(app.at("tsconfig.json"));
  app.succeed("wrapsmith", "init");
  const isSetUp = (name: string) =>
    ["package.json", "tsconfig.json"].map((file) =>
      app.read(`${name}/${file}`).includes("wrapsmith"),
    );
  expect(["apps/web", "lib", "apps/old"].flatMap(isSetUp)).toEqual([
    true,
    true,
    true,
    true,
    false,
    false,
  ]);
});

test.each([
  ["a new", "export default { a: 1 };"],
  ["an earlier", `import wrap from "${from("next")}";\nexport default wrap(() => ({ a: 1 }));`],
])("%s set-up of Next loads in production, where the transformer is absent", (_, config) => {
  const app = project({ "next.config.mjs": config });
  app.succeed("wrapsmith", "init");
  expect(app.succeed("wrapsmith", "init")).toContain("already set up");
  const server = project(
    { "next.config.mjs": app.read("next.config.mjs") },
    { parent: os.tmpdir() },
  );
  const keysIn = (phase: string) =>
    `import("./next.config.mjs").then(async (it) => console.log(Object.keys(await it.default("${phase}", {})).join()))`;
  expect(server.succeed("-e", keysIn("phase-production-server"))).toBe("a");
  expect(app.succeed("-e", keysIn("phase-production-build"))).toBe("a,turbopack,webpack");
});
