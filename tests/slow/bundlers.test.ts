import { project, tsconfig } from "../harness/project";
import { edits, misfitError, sample } from "../harness/sample";

const config = { "tsconfig.json": tsconfig({ module: "ESNext", target: "ESNext" }) };

// Each script defines `build()`, which makes out/main.cjs, with the tool's cache or context kept.
const scripts = {
  vite: `import { build as vite } from "vite";
    const build = () => vite({ configFile: false, logLevel: "silent", plugins: [wrapsmith()],
      build: { outDir: "out", sourcemap: true, lib: { entry: "src/main.ts", formats: ["cjs"], fileName: () => "main.cjs" } } });`,
  rollup: `import { rollup } from "rollup"; import typescript from "@rollup/plugin-typescript";
    const plugin = wrapsmith();
    let cache;
    async function build() {
      const others = typescript({ filterRoot: ".", compilerOptions: { noCheck: true } });
      const bundle = await rollup({ input: "src/main.ts", cache, external: /^@wrapsmith/, plugins: [plugin, others] });
      cache = bundle.cache;
      await bundle.write({ file: "out/main.cjs", format: "cjs", sourcemap: true });
    }`,
  esbuild: `import { context } from "esbuild";
    const kept = await context({ entryPoints: ["src/main.ts"], bundle: true, format: "cjs", outfile: "out/main.cjs", sourcemap: true, logLevel: "silent", plugins: [wrapsmith()] });
    const build = () => kept.rebuild();`,
  webpack: `import webpack from "webpack";
    const compiler = webpack({
      mode: "development", devtool: "source-map", entry: "./src/main.ts", plugins: [wrapsmith()], resolve: { extensions: [".ts", ".js"] },
      output: { path: process.cwd() + "/out", filename: "main.cjs", library: { type: "commonjs2" } },
      module: { rules: [{ test: /\\.ts$/, loader: "ts-loader", options: { transpileOnly: true, compilerOptions: { sourceMap: true } } }] },
    });
    const build = () => new Promise((resolve, reject) => {
      compiler.purgeInputFileSystem();
      compiler.run((error, stats) => (error || stats.hasErrors() ? reject(error ?? stats.toJson().errors[0]) : resolve()));
    });`,
};

const onEachLine = (work: string) => `
  import { createInterface } from "node:readline";
  for await (const _ of createInterface({ input: process.stdin })) {
    console.log(await ${work}.catch((error) => error.message), "<end>");
  }`;

function serve(app: ReturnType<typeof project>) {
  const process = app.start("tool.mjs");
  return () => (process.child.stdin.write("\n"), process.next(/<end>/));
}

test.each(Object.keys(scripts))("%s compiles, maps, rebuilds and reports", async (name) => {
  const app = project({
    ...sample,
    ...config,
    "tool.mjs": `import wrapsmith from "@wrapsmith/transformer/${name}"; ${scripts[name]} ${onEachLine(`build().then(() => "built")`)}`,
    "frame.cjs": `try { require("./out/main.cjs").fail(); } catch ({ stack }) { console.log(/box\\.ts:\\d+/.exec(stack)[0]); }`,
  });
  const build = serve(app);
  expect(await build()).toContain("built");
  expect(app.succeed("--enable-source-maps", "frame.cjs")).toBe("box,10,true\nbox.ts:8");
  app.edit(...edits.rebind);
  expect(await build()).toContain("built");
  expect(app.succeed("out/main.cjs")).toBe("box,20,true");
  app.edit(...edits.misfit);
  expect(await build()).toMatch(misfitError);
  app.edit(...edits.mend);
  expect(await build()).toContain("built");
});

test("Vite's dev server follows edits, and sends errors to the overlay", async () => {
  const app = project(
    {
      ...sample,
      // As Vite's templates have it, with TypeScript 7, for which the analysis is ts-morph's.
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "tsconfig.app.json": config["tsconfig.json"],
      "tool.mjs": `import wrapsmith from "@wrapsmith/transformer/vite"; import { createServer } from "vite";
        const server = await createServer({ configFile: false, logLevel: "silent", plugins: [wrapsmith()],
          optimizeDeps: { noDiscovery: true }, server: { host: "127.0.0.1", port: 0 } });
        await server.listen();
        while (!Object.values(server.watcher.getWatched()).flat().includes("wrapper.ts")) await new Promise((go) => setTimeout(go, 50));
        // As a browser would. Vite announces no edit to an import that it has not loaded yet.
        await fetch(server.resolvedUrls.local[0] + "src/marker.ts");
        const { hot } = server.environments.client, { send } = hot;
        hot.send = (payload) => (console.log("sent", payload.type, payload.err?.loc?.line, "<sent>"), send.call(hot, payload));
        const get = () => fetch(server.resolvedUrls.local[0] + "src/box.ts").then(async (r) => r.ok ? /getSize\\(\\) {[^}]*/.exec(await r.text())[0] : r.status);
        ${onEachLine("get()")}`,
    },
    { links: { typescript: "typescript-native" } },
  );
  const server = app.start("tool.mjs");
  const get = () => (server.child.stdin.write("\n"), server.next(/<end>/));
  const edit = (...change) => (app.edit(...change), server.next(/<sent>/));
  expect(await get()).toContain("#size");
  await edit(...edits.rebind);
  expect(await get()).toContain(".other");
  await edit(...edits.misfit);
  expect(await get()).toMatch(/sent error 4[^]*500/);
  await edit(...edits.mend);
  expect(await get()).toContain(".other");
});

test("modules that are not files are left to their own plugins", () => {
  const app = project({
    ...config,
    "src/App.vue": "",
    "src/main.ts": `import "virtual:a.ts"; import "./App.vue?vue&type=script&lang.ts";`,
    "tool.mjs": `import ours from "@wrapsmith/transformer/vite";
      const theirs = {
        name: "theirs", enforce: "pre",
        resolveId: (id) => (id.startsWith("virtual:") ? id : undefined),
        load: (id) => (/virtual:|vue/.test(id) ? "console.log(class {}.length)" : undefined),
      };
      const wrapsmith = () => [theirs, ours()];
      ${scripts.vite} await build();`,
  });
  app.succeed("tool.mjs");
  expect(app.succeed("out/main.cjs")).toBe("0\n0");
});

test("Vitest", () => {
  const app = project({
    ...sample,
    ...config,
    "vitest.config.mjs": `import wrapsmith from "@wrapsmith/transformer/vite"; export default { plugins: [wrapsmith()] };`,
    "main.test.ts": `import { expect, test } from "vitest"; import { result } from "./src/main";
      test("box", () => expect(result).toBe("box,10,true"));`,
  });
  expect(app.succeed("vitest", "run")).toContain("1 passed");
  app.edit(...edits.misfit);
  expect(app.run("vitest", "run")).toMatchObject({
    status: 1,
    output: expect.stringMatching(misfitError),
  });
});

test("a bundle holds only the parts of the runtime that it uses, and Convertible is lowered", () => {
  const bundle = (files) => {
    const app = project({
      ...files,
      ...config,
      "tool.mjs": `import wrapsmith from "@wrapsmith/transformer/vite"; ${scripts.vite} await build();`,
    });
    app.succeed("tool.mjs");
    return [app.succeed("out/main.cjs"), /No route from/.test(app.read("out/main.cjs"))];
  };
  expect(bundle(sample)).toEqual(["box,10,true", false]);
  const main = `const set = implementations<object>(); @Convertible(set, "only") class Only {} console.log(set.names()[0]);`;
  expect(bundle({ "src/main.ts": main })).toEqual(["only", true]);
});
