// A project for each tool, laid out as its scaffolder does, with a marked class in it.
const versions = {
  ...{ node: "24.21.0", bun: "1.5.0", "@types/bun": "1.4.5", tsx: "4.23.16" },
  ...{ react: "19.3.1", "react-dom": "19.3.1", "@types/react": "19.3.4" },
  ...{ "@types/react-dom": "19.3.0", "@types/node": "24.19.5", next: "16.4.3" },
  ...{ vite: "8.4.4", "@vitejs/plugin-react": "6.3.1", vitest: "4.1.12" },
  ...{ "@nestjs/cli": "12.0.15", "@nestjs/common": "12.7.2", "@nestjs/core": "12.7.0" },
  ...{ "@nestjs/platform-express": "12.6.3", "reflect-metadata": "0.2.2", rxjs: "7.8.2" },
  ...{ "@swc/cli": "0.8.2", "@swc/core": "1.16.31", "@rspack/cli": "2.3.7" },
  ...{ "@rspack/core": "2.3.7", tsup: "9.0.0", tsdown: "0.23.9", wrangler: "4.173.1" },
};

const manifest = (typescript, names, scripts, rest = { type: "module" }) => ({
  ...{ name: "app", private: true, scripts, ...rest },
  devDependencies: {
    typescript,
    ...Object.fromEntries(names.split(" ").map((name) => [name, versions[name]])),
  },
});

/** `report` is "box true" if the class was compiled. It type-checks only with the getter. */
const model = (folder, extension = "") => ({
  [`${folder}/shape.ts`]: `export const Label = annotation("Label");
    export interface Wrapper { getName(): string }
    export const Marker = wrapper<Wrapper>().bind({ getName: member(Label) });`,
  [`${folder}/box.ts`]: `import { Label, Marker } from "./shape${extension}";
    @Marker export class Box { @Label private name = "box"; }`,
  [`${folder}/report.ts`]: `import { Box } from "./box${extension}";
    const name: string = new Box().getWrapper().getName();
    export const report = name + " " + isCompiled(Box);`,
});

const bundled = { module: "esnext", moduleResolution: "bundler", skipLibCheck: true, noEmit: true };
const linted = { verbatimModuleSyntax: true, noUnusedLocals: true, erasableSyntaxOnly: true };
const print = (from) => `import { report } from "${from}"; console.log(report);`;

const vite = {
  ...model("src"),
  "package.json": manifest(
    "7.0.2",
    "vite @vitejs/plugin-react react react-dom @types/react @types/react-dom @types/node",
    { dev: "vite", build: "tsc -b && vite build" },
  ),
  "tsconfig.json": {
    files: [],
    references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }],
  },
  "tsconfig.app.json": {
    compilerOptions: {
      ...{ ...bundled, ...linted, target: "es2023", jsx: "react-jsx", types: ["vite/client"] },
      tsBuildInfoFile: "./node_modules/.tmp/tsconfig.app.tsbuildinfo",
    },
    include: ["src"],
  },
  "tsconfig.node.json": {
    compilerOptions: {
      ...linted,
      module: "nodenext",
      types: ["node"],
      skipLibCheck: true,
      noEmit: true,
    },
    include: ["vite.config.ts"],
  },
  "vite.config.ts": `import react from '@vitejs/plugin-react'\nimport { defineConfig } from 'vite'\n\nexport default defineConfig({\n  plugins: [react()],\n})\n`,
  "index.html": `<div id="root"></div><script type="module" src="/src/main.tsx"></script>`,
  "src/main.tsx": `import { report } from "./report"; console.log((<b>{report}</b>).props.children);`,
  "page.cjs": `globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };
    import("./dist/assets/" + require("fs").readdirSync("dist/assets")[0]);`,
};

const nest = {
  ...model("src", ".js"),
  "package.json": manifest(
    "6.0.3",
    "node @nestjs/cli @nestjs/common @nestjs/core @nestjs/platform-express reflect-metadata rxjs vite vitest @types/node @swc/cli @swc/core",
    {
      build: "nest build",
      start: "nest start",
      "start:dev": "nest start --watch",
      test: "vitest run",
    },
  ),
  "nest-cli.json": { sourceRoot: "src", compilerOptions: { deleteOutDir: true } },
  "tsconfig.json": {
    compilerOptions: {
      ...{ module: "nodenext", target: "ES2023", outDir: "./dist", rootDir: ".", strict: true },
      ...{ emitDecoratorMetadata: true, experimentalDecorators: true, isolatedModules: true },
      ...{ declaration: true, removeComments: true, sourceMap: true, incremental: true },
      ...{ skipLibCheck: true, types: ["vitest/globals", "node"] },
    },
  },
  "tsconfig.build.json": {
    extends: "./tsconfig.json",
    compilerOptions: { rootDir: "./src" },
    include: ["src"],
    exclude: ["node_modules", "test", "dist", "**/*spec.ts"],
  },
  "vitest.config.ts": `import { defineConfig } from 'vitest/config';\n\nexport default defineConfig({\n  test: { globals: true, include: ['**/*.spec.ts'] },\n});\n`,
  "src/app.ts": `import { Injectable, Module } from "@nestjs/common";
    import { Label, Marker } from "./shape.js";
    import { report } from "./report.js";
    @Injectable() export class Reports { text = report; }
    @Injectable() @Marker export class Service {
      constructor(private reports: Reports) {}
      @Label name() { return this.reports.text; }
    }
    @Module({ providers: [Reports, Service] }) export class App {}`,
  "src/main.ts": `import { NestFactory } from "@nestjs/core"; import { App, Service } from "./app.js";
    const app = await NestFactory.createApplicationContext(App, { logger: false });
    console.log(app.get(Service).getWrapper().getName(), isCompiled(Service));`,
  "src/pipe.ts": `import { Body, Controller, Module, Post, StandardSchemaValidationPipe } from "@nestjs/common";
    import { NestFactory } from "@nestjs/core";
    import { Field, Json, schemaOf } from "@wrapsmith/runtime/json";
    @Json class User { @Field() name!: string; greet() { return "hi " + this.name; } }
    @Controller() class Users { @Post() add(@Body({ schema: schemaOf(User) }) user: User) { return user.greet(); } }
    @Module({ controllers: [Users] }) class Api {}
    const api = await NestFactory.create(Api, { logger: false });
    await api.useGlobalPipes(new StandardSchemaValidationPipe()).listen(0, "127.0.0.1");
    for (const name of ["Ada", 1]) {
      const headers = { "content-type": "application/json" };
      const answer = await fetch(await api.getUrl(), { method: "POST", headers, body: JSON.stringify({ name }) });
      console.log(answer.status, await answer.text());
    }
    await api.close();`,
  "src/report.spec.ts": `import { report } from "./report.js"; it("is compiled", () => expect(report).toBe("box true"));`,
};

const next = {
  ...model("lib"),
  "package.json": manifest(
    "5.9.3",
    "next react react-dom @types/react @types/react-dom @types/node",
    { build: "next build", "build:webpack": "next build --webpack" },
    {},
  ),
  "tsconfig.json": {
    compilerOptions: {
      ...{ ...bundled, target: "ES2017", lib: ["dom", "dom.iterable", "esnext"], strict: true },
      ...{ allowJs: true, esModuleInterop: true, resolveJsonModule: true, isolatedModules: true },
      ...{
        jsx: "react-jsx",
        incremental: true,
        plugins: [{ name: "next" }],
        paths: { "@/*": ["./*"] },
      },
    },
    include: ["next-env.d.ts", "**/*.ts", "**/*.tsx", ".next/types/**/*.ts"],
    exclude: ["node_modules"],
  },
  "next.config.ts": `import type { NextConfig } from "next";\n\nconst nextConfig: NextConfig = {};\n\nexport default nextConfig;\n`,
  "app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) { return <html><body>{children}</body></html>; }`,
  "app/client.tsx": `"use client"; import { report } from "@/lib/report"; export const Client = () => <i>{report}</i>;`,
  "app/page.tsx": `import { report } from "@/lib/report"; import { Client } from "./client";
    export default function Page() { return <main><b>{report}</b><Client /></main>; }`,
};

const rspack = {
  ...model("src"),
  "package.json": manifest("6.0.3", "node @rspack/cli @rspack/core", { build: "rspack build" }),
  "tsconfig.json": {
    compilerOptions: {
      ...bundled,
      target: "ES2020",
      lib: ["DOM", "ES2020"],
      useDefineForClassFields: true,
    },
    include: ["src"],
  },
  "rspack.config.ts": `import { defineConfig } from '@rspack/cli';
export default defineConfig({
  entry: { main: './src/index.ts' },
  resolve: { extensions: ['...', '.ts'] },
  module: { rules: [{ test: /\\.[jt]s$/, use: [{ loader: 'builtin:swc-loader', options: { detectSyntax: 'auto' } }] }] },
});`,
  "src/index.ts": print("./report"),
};

const library = (tool, script, config) => ({
  ...model("src"),
  "package.json": manifest("6.0.3", `node ${tool}`, { build: script }),
  "tsconfig.json": {
    compilerOptions: {
      ...bundled,
      target: "ES2022",
      ignoreDeprecations: "6.0",
      paths: { "~/*": ["./src/*"] },
    },
    include: ["src"],
  },
  "src/index.ts": `export { Box } from "~/box"; export { report } from "./report";`,
  ...config,
});
const tsup = library("tsup", "tsup src/index.ts --format esm,cjs --dts");
const tsdown = library("tsdown", "tsdown", {
  "tsdown.config.ts": `import { defineConfig } from "tsdown";\n\nexport default defineConfig({ format: ["esm", "cjs"], dts: true });\n`,
});

const runner = (names, scripts, type) => ({
  ...model("src", ".js"),
  "package.json": manifest("7.1.2", names, scripts, { type }),
  "tsconfig.json": {
    compilerOptions: { module: "nodenext", target: "esnext", skipLibCheck: true, noEmit: true },
  },
  "src/fail.ts": `import { Label, Marker } from "./shape.js";
    @Marker export class Fails {
      @Label name(): string { throw new Error("on purpose"); }
    }`,
  "src/main.ts": `${print("./report.js")} import { Fails } from "./fail.js";
    try { new Fails().getWrapper().getName(); } catch (error) { console.log(/fail\\.ts:\\d+/.exec((error as Error).stack!)?.[0]); }`,
});

const wrangler = {
  ...model("src"),
  "package.json": manifest("5.9.3", "node wrangler", { deploy: "wrangler deploy" }, {}),
  "wrangler.jsonc": { name: "app", main: "src/index.ts", compatibility_date: "2026-01-01" },
  "tsconfig.json": { compilerOptions: { ...bundled, target: "es2024" }, include: ["src/**/*.ts"] },
  "src/index.ts": `import { report } from "./report"; export default { fetch: () => new Response(report) };`,
};

/** What it prints goes by a type in another file, which no tool loads. */
const tones = {
  "src/tone.ts": `export type Tone = "good";`,
  "src/tones.ts": `import { decode, Field, Json } from "@wrapsmith/runtime/json";
    import type { Tone } from "./tone.js";
    @Json class Note { @Field() tone!: Tone; }
    try { decode(Note, { tone: "bad" }); console.log("accepted"); } catch { console.log("refused"); }`,
};

module.exports = { nest, next, rspack, runner, tones, tsdown, tsup, versions, vite, wrangler };
