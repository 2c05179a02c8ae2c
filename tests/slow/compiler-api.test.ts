import { project, tsconfig } from "../harness/project";
import { edits, misfitError, sample } from "../harness/sample";

const emitWith = (transformers: string) => `
  const ts = require("typescript");
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const program = ts.createProgram(fileNames, { ...options, declaration: true });
  const transformers = ${transformers};
  program.emit(undefined, undefined, undefined, false, transformers);
  const host = { getCurrentDirectory: process.cwd, getCanonicalFileName: String, getNewLine: () => "\\n" };
  console.log(ts.formatDiagnostics(transformers.diagnostics ?? [], host));`;

test("program.emit", () => {
  const app = project({
    ...sample,
    "emit.js": emitWith(`require("@wrapsmith/transformer/api").createTransformers(program)`),
  });
  expect(app.succeed("emit.js")).toBe("");
  expect(app.succeed("out/main.js")).toBe("box,10,true");
  expect(app.read("out/box.d.ts")).toMatch(/`@Marker`[^]*getWrapper\(\): import\(".\/wrapper"\)/);
  app.edit(...edits.misfit);
  expect(app.succeed("emit.js")).toMatch(misfitError);
});

test("ttypescript's (program, config)", () => {
  const app = project({
    ...sample,
    "emit.js": emitWith(`{ before: [require("@wrapsmith/transformer").default(program, {})] }`),
  });
  app.succeed("emit.js");
  expect(app.succeed("out/main.js")).toBe("box,10,true");
  app.edit(...edits.misfit);
  expect(app.run("emit.js")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(misfitError),
  });
});

test.each(["", "C:"])("ts-morph, in memory below %j/, with its own compiler", (drive) => {
  const app = project({
    ...sample,
    "emit.js": `const fs = require("node:fs"), path = require("node:path");
      const { Project } = require("ts-morph");
      const { createTransformers } = require("@wrapsmith/transformer/api");
      const compilerOptions = { target: 9, module: 1, strict: true, declaration: true };
      const project = new Project({ useInMemoryFileSystem: true, compilerOptions });
      const types = path.dirname(require.resolve("@wrapsmith/runtime"));
      for (const name of fs.readdirSync(types, { recursive: true }).filter((it) => it.endsWith(".d.ts"))) {
        project.getFileSystem().writeFileSync("${drive}/app/node_modules/@wrapsmith/runtime/" + name, fs.readFileSync(path.join(types, name), "utf8"));
      }
      for (const name of fs.readdirSync("src")) project.createSourceFile("${drive}/app/" + name, fs.readFileSync("src/" + name, "utf8"));
      const customTransformers = createTransformers(project);
      fs.mkdirSync("out", { recursive: true });
      for (const { filePath, text } of project.emitToMemory({ customTransformers }).getFiles()) fs.writeFileSync("out/" + path.basename(filePath), text);
      const loaded = Object.keys(require.cache).some((name) => name.endsWith("typescript/lib/typescript.js"));
      console.log(loaded, customTransformers.diagnostics.map((it) => it.code + " " + path.basename(it.file.fileName)).join());`,
  });
  expect(app.succeed("emit.js")).toBe("false");
  expect(app.succeed("out/main.js")).toBe("box,10,true");
  expect(app.read("out/box.d.ts")).toContain("getWrapper()");
  app.edit(...edits.misfit);
  expect(app.succeed("emit.js")).toBe("false 87003 box.ts");
});

test("ts-node with ts-patch/compiler", () => {
  const app = project({
    ...sample,
    "tsconfig.json": tsconfig({}, { "ts-node": { compiler: "ts-patch/compiler" } }),
  });
  const run = () => app.run("--require", "ts-node/register", "src/main.ts");
  expect(run().output.trim()).toBe("box,10,true");
  app.edit(...edits.misfit);
  expect(run()).toMatchObject({ status: 1, stderr: expect.stringMatching(misfitError) });
});

test("ts-loader with ts-patch/compiler", () => {
  const app = project({
    ...sample,
    "pack.js": `require("webpack")({
        mode: "development", entry: "./src/main.ts", resolve: { extensions: [".ts", ".js"] },
        module: { rules: [{ test: /\\.ts$/, loader: "ts-loader", options: { compiler: "ts-patch/compiler" } }] },
      }, (error, stats) => console.log(error ?? stats.toJson().errors.map((it) => it.message).join()));`,
  });
  expect(app.succeed("pack.js")).not.toContain("TS");
  expect(app.succeed("dist/main.js")).toBe("box,10,true");
  app.edit(...edits.misfit);
  expect(app.succeed("pack.js")).toMatch(/box\.ts\(4,18\)[^]*TS87003/);
});

test("a program that is given without its host keeps the @types that it includes unasked", () => {
  const app = project({
    "tsconfig.json": tsconfig({ types: ["*"] }),
    "node_modules/@types/upload/index.d.ts": Buffer.from("interface Upload { size: number }"),
    "src/main.ts": `import { Field, Json } from "@wrapsmith/runtime/json";
      @Json export class Form { @Field() file!: Upload; }`,
    // As the Nest CLI builds.
    "build.js": `const ts = require("typescript");
      const { fileNames, options } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);
      const builder = ts.createIncrementalProgram({ rootNames: fileNames, options });
      const before = [require("@wrapsmith/transformer/nest").before({}, builder.getProgram())];
      builder.emit(undefined, undefined, undefined, undefined, { before });
      console.log(ts.getPreEmitDiagnostics(builder).map(({ code }) => code).join());`,
  });
  expect(app.succeed("build.js")).toBe("");
  const decoded = `require("@wrapsmith/runtime/json").decode(require("./out/main").Form, { file: { size: 1, x: 2 } })`;
  expect(app.succeed("-p", `JSON.stringify(${decoded})`)).toBe(`{"file":{"size":1}}`);
});
