// Types and decorators that come through an import which only the bundler can resolve.
import { project, tsconfig } from "../harness/project";

const files = {
  "tsconfig.json": tsconfig({ module: "ESNext", target: "ESNext" }),
  "src/json.ts": `export { Field, Json } from "@wrapsmith/runtime/json";`,
  "src/tone.ts": `export type { Tone } from "shared/inner";`,
  "src/inner.ts": `export type Tone = "good" | "bad";`,
  "src/Card.vue": `<script setup lang="ts">export interface Card { size: 1 | 2 } defineProps<Card>();</script><template />`,
  "src/Icon.svelte": `<script module lang="ts">export type Icon = "up";</script>`,
  "src/main.ts": `import { schemaOf } from "@wrapsmith/runtime/json"; import { Field, Json } from "shared/json";
    import type { Tone } from "shared/tone"; import type { Card } from "./Card.vue"; import type { Icon } from "shared/Icon.svelte";
    @Json class Note { @Field() tone!: Tone; @Field() card!: Card; @Field() icon!: Icon; }
    const { issues } = schemaOf(Note)["~standard"].validate({ tone: 42, card: { size: 3 }, icon: "down" }) as any;
    console.log(issues.map((each: any) => each.expected).join());`,
};

const builds = {
  vite: `const { build } = await import("vite");
    await build({ configFile: false, logLevel: "silent", plugins: [wrapsmith()], resolve: { alias },
      build: { outDir: "out", lib: { entry: "src/main.ts", formats: ["cjs"], fileName: () => "main.cjs" } } });`,
  esbuild: `const { build } = await import("esbuild");
    await build({ entryPoints: ["src/main.ts"], bundle: true, outfile: "out/main.cjs", logLevel: "silent", alias, plugins: [wrapsmith()] });`,
  webpack: `const { default: webpack } = await import("webpack");
    const stats = await new Promise((done) => webpack({ mode: "development", entry: "./src/main.ts", plugins: [wrapsmith()],
      resolve: { alias, extensions: [".ts", ".js"] }, output: { path: process.cwd() + "/out", filename: "main.cjs" },
      module: { rules: [{ test: /\\.ts$/, loader: "ts-loader", options: { transpileOnly: true } }] } }, (_, it) => done(it)));
    if (stats.hasErrors()) throw new Error(stats.toJson().errors[0].message);`,
};

test.each(Object.keys(builds))(
  "%s resolves its aliases and components, or names the member",
  (name) => {
    const app = project({
      ...files,
      "tool.mjs": `import wrapsmith from "@wrapsmith/transformer/${name}";
      const alias = { shared: process.cwd() + "/src" }; ${builds[name]}`,
    });
    app.succeed("tool.mjs");
    expect(app.succeed("out/main.cjs")).toBe(`"bad" or "good",1 or 2,"up"`);

    app.edit("src/tone.ts", "shared/inner", "shared/nowhere");
    expect(app.run("tool.mjs").output).toMatch(/TS87034: The type of Note.tone needs 'Tone'/);
  },
);
