// Each project installs the tarballs, runs `init`, and then only its own scripts.
import fs from "node:fs";
import { consumer, packed } from "../harness/consumer";
import * as layouts from "./layouts";

const tarballs = packed();

function adopted(files) {
  const app = consumer(files);
  app.shell(`npm install --no-audit --no-fund ${tarballs}/*.tgz`);
  expect(app.shell("npx wrapsmith init")).not.toContain("by hand");
  expect(app.shell("npx wrapsmith init")).toContain("already set up");
  return { ...app, script: (name: string) => app.shell(`npm run --silent ${name} 2>&1`) };
}

const misfit = ["src/box.ts", `"box"`, "1"];

/** `watcher` runs `layouts.tones`. */
async function followsType(app, watcher) {
  await watcher.next(/refused/);
  app.edit("src/tone.ts", `"good"`, `"good" | "bad"`);
  await watcher.next(/accepted/);
}

const stockCheck = "npx tsc --noEmit --noUnusedLocals false";

test("Vite, react-ts", () => {
  const app = adopted(layouts.vite);
  expect(app.script("build").match(/cannot drive TypeScript 7\.0/g).length).toBeLessThan(3);
  expect(app.succeed("page.cjs")).toBe("box true");
  app.shell(`${stockCheck} -p tsconfig.app.json`);
  app.edit(...misfit);
  expect(() => app.script("build")).toThrow(/box\.ts\(2,\d+\): error TS87003/);
});

test("Nest: build, start, tests, its schema pipe, watch and swc", async () => {
  const app = adopted(layouts.nest);
  app.script("build");
  expect(app.read("dist/box.d.ts")).toContain("getWrapper()");
  expect(app.script("start")).toBe("box true true");
  expect(app.script("test")).toContain("1 passed");

  expect(app.shell("npx node dist/pipe.js")).toMatch(
    /^201 hi Ada\n400 .*name.*Expected a string, got 1/,
  );

  const nest = "node_modules/@nestjs/cli/bin/nest.js";
  // Nest's builder would take the importers of an edited type for unchanged.
  app.write(layouts.tones);
  app.edit("nest-cli.json", `"deleteOutDir": true`, `"deleteOutDir": false`);
  app.edit("tsconfig.json", `"declaration": true`, `"declaration": false`);
  app.script("build");
  app.edit("src/tone.ts", `"good"`, `"good" | "bad"`);
  app.script("build");
  expect(app.succeed("dist/tones.js")).toBe("accepted");

  const watcher = app.start(nest, "start", "--watch");
  await watcher.next(/box true true/);
  app.edit("src/shape.ts", "getName(): string", "getName(): string | number");
  app.edit(...misfit);
  app.edit("src/report.ts", "name: string", "name");
  await watcher.next(/1 true true/);
  app.edit("src/shape.ts", "string | number", "string");
  await watcher.next(/TS87003[^]*Found 1 error/);
  watcher.child.kill();
  expect(() => app.script("build")).toThrow(/TS87003[^]*Found 1 /);
  app.edit("src/box.ts", "= 1", `= "box"`);

  app.edit("nest-cli.json", `"deleteOutDir"`, `"builder": "swc", "deleteOutDir"`);
  expect(app.shell("npx wrapsmith check")).toMatch(/warning TS87024: package\.json/);
  app.shell("npx wrapsmith init");
  expect(app.script("start")).toMatch(/with swc[^]*box true true/);
});

test("Next, with Turbopack and with webpack", () => {
  const app = adopted(layouts.next);
  for (const script of ["build", "build:webpack"]) {
    app.script(script);
    expect(app.read(".next/server/app/index.html")).toContain("<b>box true</b><i>box true</i>");
  }
  app.edit("lib/box.ts", `"box"`, "1");
  expect(() => app.script("build")).toThrow(/TS87003/);
});

test("Rspack", () => {
  const app = adopted(layouts.rspack);
  app.script("build");
  expect(app.succeed("dist/main.js")).toBe("box true");
  app.shell(stockCheck);
  app.edit(...misfit);
  expect(() => app.script("build")).toThrow(/TS87003/);
});

test.each([
  ["tsup", "js"],
  ["tsdown", "mjs"],
])("%s ships compiled code, and declarations with the getter", (tool, extension) => {
  const app = adopted(layouts[tool]);
  app.script("build");
  const user = (from: string) => `import { Box, report } from "./dist/index.${from}";
    export const name: string = new Box().getWrapper().getName(); console.log(report);`;
  app.write({ "user.mts": user(extension), "user.cts": user("cjs") });
  app.shell("npx tsc --ignoreConfig --strict --module nodenext user.mts user.cts");
  expect(["user.mjs", "user.cjs"].map((name) => app.succeed(name))).toEqual([
    "box true",
    "box true",
  ]);
  expect(app.read("dist/index.d.cts")).toContain("getWrapper(): Wrapper;");
});

test.each(["20", "24"].flatMap((major) => ["module", "commonjs"].map((type) => [major, type])))(
  "Node %s, %s: alone and beside tsx",
  (major, type) => {
    const scripts = {
      alone: "node src/main.ts",
      tsx: "tsx src/main.ts",
      before: "node --import tsx src/main.ts",
      after: "node --import tsx --import @wrapsmith/transformer/register src/main.ts",
    };
    const app = adopted(layouts.runner(major === "20" ? "tsx" : "tsx node", scripts, type));
    for (const name of Object.keys(scripts)) {
      expect([name, app.script(name)]).toEqual([name, "box true\nfail.ts:3"]);
    }
    app.shell(stockCheck);
    app.edit(...misfit);
    expect(() => app.script("alone")).toThrow(/TS87003/);
  },
);

test("Bun", async () => {
  const app = adopted({
    ...layouts.runner("bun @types/bun", { start: "bun src/main.ts", test: "bun test" }, "module"),
    "src/report.test.ts": `import { expect, test } from "bun:test"; import { report } from "./report.js";
      test("is compiled", () => expect(report).toBe("box true"));`,
  });
  expect(app.script("start")).toBe("box true\nfail.ts:3");
  expect(app.script("test")).toContain("1 pass");
  app.shell(`${stockCheck} --types bun`);

  app.write(layouts.tones);
  await followsType(app, app.spawn("node_modules/.bin/bun", "--watch", "src/tones.ts"));
});

test("Wrangler", () => {
  const app = adopted(layouts.wrangler);
  // Wrangler keeps its logs in the config folder, and reports nothing with these two set.
  const quiet = `XDG_CONFIG_HOME=.config WRANGLER_SEND_METRICS=false WRANGLER_HIDE_BANNER=true`;
  app.shell(`${quiet} npm run deploy -- --dry-run --outdir out`);
  app.shell("cp out/worker.js worker.mjs");
  const call = `import("./worker.mjs").then((it) => it.default.fetch().text()).then(console.log)`;
  expect(app.succeed("-e", call)).toBe("box true");
});

test("Yarn's Plug'n'Play, with TypeScript 7 and Vite", () => {
  const { devDependencies, ...manifest } = layouts.runner("vite", {}, "module")["package.json"];
  const app = consumer({ ...layouts.runner("vite", {}, "module"), "yarn.lock": "" });
  const tarball = (name: string) =>
    `${tarballs}/${fs.readdirSync(tarballs).find((it) => it.includes(name))}`;
  const ours = Object.fromEntries(
    ["runtime", "transformer"].map((it) => [`@wrapsmith/${it}`, tarball(it)]),
  );
  app.write({ "package.json": { ...manifest, devDependencies: { ...devDependencies, ...ours } } });
  const registry = new URL(app.shell("npm config get registry"));
  app.write({
    ".yarnrc.yml": {
      ...{ npmRegistryServer: registry.href, unsafeHttpWhitelist: [registry.hostname] },
      ...{ enableTelemetry: false, enableImmutableInstalls: false, globalFolder: ".yarn/global" },
    },
    "vite.config.mjs": "export default {};",
  });
  const yarn = (line: string) => app.shell(`npx --yes -p @yarnpkg/cli-dist@4 yarn ${line}`);
  for (const line of ["install", "wrapsmith init", "vite build --ssr src/main.ts"]) yarn(line);
  expect(yarn("node dist/main.js")).toMatch(/^box true/);
});
