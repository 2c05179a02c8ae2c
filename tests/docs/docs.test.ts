import fs from "node:fs";
import path from "node:path";
import * as runtime from "@wrapsmith/runtime";
import { compile } from "../harness";
import { pages, root, samplesOf, textOf } from "../harness/pages";
import { installed, project, tsconfig } from "../harness/project";
import { sample } from "../harness/sample";

const languages = (page: string) => samplesOf(page).map(({ language }) => language);

// A page's unnamed samples make one program. A line that ends in `// => value` is an assertion.
test.each(pages.filter((page) => languages(page).includes("ts")))(
  "the samples of %s compile and run",
  (page) => {
    const files = {
      "main.ts": "",
      "globals.d.ts":
        "declare function shown(...both: unknown[]): void; declare const console: any;",
    };
    for (const { text, file = "main.ts" } of samplesOf(page).filter(
      ({ language }) => language === "ts",
    )) {
      const checked = text.replace(
        /^(?:console\.log\((.*)\)|(.*)); \/\/ => (.*)$/gm,
        "shown($1$2, $3);",
      );
      files[file] = (files[file] ?? "") + checked;
    }
    files["main.ts"] += Object.keys(files)
      .slice(2)
      .map((name) => `import "./${name.slice(0, -3)}";`)
      .join("");
    const { diagnostics, run } = compile(files);
    expect(diagnostics).toEqual([]);
    const pairs = [];
    outside("node:vm").runInThisContext("globalThis").shown = (...both) => pairs.push(both);
    run();
    expect(pairs).toHaveLength(textOf(page).match(/; \/\/ => /g).length);
    expect(pairs.map(([actual]) => actual)).toEqual(pairs.map(([, stated]) => stated));
  },
);

test("the README shows the output that its example compiles to", () => {
  const samples = samplesOf("README.md");
  const files = samples
    .filter(({ language }) => language === "ts")
    .map(({ file, text }) => [file, text]);
  const { outputs } = compile(Object.fromEntries(files), "compiled", {
    options: { module: "ESNext", lib: ["ES2022", "DOM"] },
  });
  expect(outputs["pool.js"]).toContain(samples.find(({ language }) => language === "js").text);
});

test("the demo runs the README's examples", () => {
  for (const { file, text } of samplesOf("README.md").filter(({ language }) => language === "ts"))
    expect(textOf(`packages/examples/readme/${file}`)).toBe(text);
});

test("what is derived from the manifests is up to date: npm run manifests", () => {
  const derived = outside(`${root}/scripts/manifests.js`).derivedFiles();
  expect(Object.keys(derived)).toContain("package.json");
  for (const [name, text] of Object.entries(derived)) expect(textOf(name)).toBe(text);
});

const commands = {
  "jest.config.js": [["jest"]],
  "vite.config.mjs": [
    [`${installed("vite")}/bin/vite.js`, "build", "--ssr", "src/main.ts"],
    ["dist/main.mjs"],
  ],
  "rollup.config.mjs": [[`${installed("rollup")}/dist/bin/rollup`, "-c"], ["dist/main.js"]],
  "esbuild.mjs": [["esbuild.mjs"], ["dist/main.js"]],
  "webpack.config.js": [
    ["-e", `require("webpack")({ ...require("./webpack.config.js"), mode: "none" }, () => {})`],
    ["dist/main.js"],
  ],
  "emit.mjs": [["emit.mjs"], ["out/main.js"]],
};

test.each(samplesOf("docs/set-up.md").filter(({ language }) => language === "js"))(
  "$file works as it is shown",
  ({ file, text }) => {
    const options = /rollup|webpack/.test(file) ? { module: "ESNext", outDir: "dist" } : {};
    const test = `import "./src/main"; declare const test: any; test("loads", () => {});`;
    const app = project({
      ...sample,
      [file]: text,
      "main.test.ts": test,
      "tsconfig.json": tsconfig(options),
    });
    expect(commands[file].map((command) => app.succeed(...command)).at(-1)).toContain(
      "box,10,true",
    );
  },
);

const isTsconfig = ({ language, text }) => language === "jsonc" && !text.includes("wrangler.jsonc");

test.each(pages.flatMap(samplesOf).filter(isTsconfig))(
  "tsconfig sample %# is valid",
  ({ text }) => {
    const { config, error } = outside("typescript").parseConfigFileTextToJson(
      "tsconfig.json",
      text,
    );
    const { entryIn, parseOptions } = outside(
      `${installed("@wrapsmith/transformer")}/dist/model/options.js`,
    );
    expect(error).toBeUndefined();
    expect(entryIn(config.compilerOptions.plugins).transformProgram).toBe(true);
    expect(parseOptions(entryIn(config.compilerOptions.plugins)).problems).toEqual([]);
  },
);

test("errors.md has an entry for every code, and no other", () => {
  const sources = ["runtime/src/errors.ts", "transformer/src/model/problems.ts"].map((name) =>
    textOf(`packages/${name}`),
  );
  const codes = [...new Set(sources.join().match(/87\d{3}\b/g))].sort();
  expect(textOf("docs/errors.md").match(/(?<=^### )87\d{3}/gm)).toEqual(codes);
});

test("the reference names every export of the runtime", () => {
  const absent = Object.keys(runtime).filter(
    (name) => !new RegExp(`\`[@.]?(new )?${name}\\b`).test(textOf("docs/api.md")),
  );
  expect(absent).toEqual([]);
});

test.each(pages)("the links of %s lead somewhere", (page) => {
  const anchorsOf = (text: string) =>
    text.match(/^#+ .*/gm).map((it) =>
      it
        .replace(/^#+ /, "")
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const prose = textOf(page).replace(/```[^]*?```|`.*?`/g, "");
  const broken = [...prose.matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      return (
        !fs.existsSync(path.join(root, target)) ||
        (anchor && !anchorsOf(textOf(target)).includes(anchor))
      );
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
