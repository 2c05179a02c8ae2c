// Scratch projects, with the real compilers and an installed Wrapsmith at hand.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";

export const root = path.join(__dirname, "..");
export const examples = path.join(root, "../packages/examples");
export const scratch = path.join(root, ".scratch");

export const tools = {
  tsc: require.resolve("typescript/bin/tsc"),
  tspc: path.join(path.dirname(require.resolve("ts-patch")), "bin/tspc.js"),
  wrapsmith: path.join(scratch, "node_modules/@wrapsmith/transformer/bin/wrapsmith.js"),
};
export const plugins = [{ transform: "@wrapsmith/transformer", transformProgram: true }];

export type Files = Readonly<Record<string, string>>;

/** Puts off writing or building a project until a measurement needs it. */
export function lazily<Value extends string | object>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

export function link(target: string, place: string): void {
  fs.mkdirSync(path.dirname(place), { recursive: true });
  fs.symlinkSync(fs.realpathSync(target), place, "junction");
}

/** Copies the packages whose loading is timed, as an install leaves them: no link, and no sources. */
export function install(): void {
  fs.rmSync(path.join(scratch, "node_modules"), { recursive: true, force: true });
  for (const name of ["@wrapsmith/runtime", "@wrapsmith/transformer", "reflect-metadata"]) {
    const from = fs.realpathSync(path.join(root, "node_modules", name));
    const to = path.join(scratch, "node_modules", name);
    const filter = (file: string) => !/^(src|test|node_modules)$/.test(path.relative(from, file));
    fs.cpSync(from, to, { recursive: true, filter });
    const manifest = fs.readFileSync(`${to}/package.json`, "utf8");
    const { dependencies = {} } = JSON.parse(manifest) as { dependencies?: object };
    for (const each of Object.keys(dependencies))
      link(`${from}/node_modules/${each}`, `${to}/node_modules/${each}`);
  }
}

export function tsconfig(options: object, rest?: object): string {
  const common = {
    target: "ES2022",
    module: "CommonJS",
    strict: true,
    skipLibCheck: true,
    types: [],
  };
  return JSON.stringify({
    compilerOptions: { ...common, rootDir: "src", outDir: "out", ...options },
    include: ["src"],
    ...rest,
  });
}

/** A folder's files, as those of a project's `src`. */
export function sourcesIn(folder: string, change = (text: string) => text): Files {
  const read = (name: string) => change(fs.readFileSync(path.join(folder, name), "utf8"));
  return Object.fromEntries(fs.readdirSync(folder).map((name) => [`src/${name}`, read(name)]));
}

export function workspace(name: string, files: Files): string {
  const folder = path.join(scratch, name);
  fs.rmSync(folder, { recursive: true, force: true });
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), text);
  }
  return folder;
}

/** Runs Node, and returns what it printed. */
export function node(cwd: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** The size of a module with all that it imports, minified and gzipped. */
export function bundledBytes(contents: string): number {
  const { outputFiles } = esbuild.buildSync({
    ...({ bundle: true, minify: true, format: "esm", write: false } as const),
    stdin: { contents, resolveDir: scratch },
  });
  return gzipSync(outputFiles[0]!.contents, { level: 9 }).length;
}

export function minifiedBytes(file: string): number {
  const options = { minify: true, format: "esm" } as const;
  return esbuild.transformSync(fs.readFileSync(file, "utf8"), options).code.length;
}
