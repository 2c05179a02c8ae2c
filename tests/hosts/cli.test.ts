import fs from "node:fs";
import { builders, entry, project, tsconfig } from "../harness/project";
import { edits, sample } from "../harness/sample";

describe.each(builders.slice(1))("%s", (_, __, setUp) => {
  test("check writes nothing, and has JSON", () => {
    const app = project(sample, setUp);
    expect(app.succeed("wrapsmith", "check", "--json")).toBe("[]");
    app.edit(...edits.misfit);
    app.edit("src/main.ts", "w.getSize()", "w.getSise()");
    const { status, stdout } = app.run("wrapsmith", "check", "--json", "-ptsconfig.json");
    expect([status, app.has("out")]).toEqual([1, false]);
    expect(JSON.parse(stdout)).toMatchObject([
      { file: "src/box.ts", line: 4, column: 18, severity: "error", code: 87003 },
      { file: "src/main.ts", line: 4, code: 2551 },
    ]);
  });

  test("places an error in the tsconfig", () => {
    const app = project({ ...sample, "tsconfig.json": tsconfig({ alowJs: true }) }, setUp);
    expect(app.run("wrapsmith", "check").stdout).toMatch(/^tsconfig\.json\(\d+,5\): error TS5025/);
    app.write({ "tsconfig.json": JSON.stringify(tsconfig({})).slice(0, -1) });
    expect(app.run("wrapsmith", "check")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^tsconfig\.json\(1,\d+\): error TS1005/),
    });
  });

  test("explain names members, converters, fallbacks, selection and the adapter", () => {
    const select = [{ marker: { module: "./src/main", export: "M" }, name: "^Chosen$" }];
    const app = project(
      {
        "tsconfig.json": tsconfig({ plugins: [{ ...entry, select }] }),
        "src/main.ts": `const A = annotation("A"), B = annotation("B");
          export const M = wrapper<{ a(): string; b(): number }>().bind({
            a: member(A, { result: converters().add(Number, String, String).to(String) }), b: member(B, { fallback: 0 }) });
          export class Chosen { @A id = 1; }
          export class Passed {}`,
      },
      setUp,
    );
    const text = app.succeed("wrapsmith", "explain", "src/main.ts");
    expect(text).toMatchSnapshot();
    expect(text).toContain(app.succeed("wrapsmith", "explain", "Passed"));
    expect(app.run("wrapsmith", "explain", "Chosne")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no file or class"),
    });
  });
});

test("wrong use exits with 2, and says what to do", () => {
  const app = project({});
  expect(app.succeed("wrapsmith", "--help")).toMatch(/build[^]*check[^]*explain[^]*init/);
  expect(app.run("wrapsmith", "biuld")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Did you mean build"),
  });
  expect(app.run("wrapsmith", "build", "-p", "absent")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no tsconfig at absent"),
  });
});

const withVersion = (version: string) =>
  project({ ...sample, "node_modules/typescript/package.json": { name: "typescript", version } });

test("TypeScript 5.3 is refused by name", () => {
  expect(withVersion("5.3.3").run("wrapsmith", "build")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("TS87023: TypeScript 5.3.3 is not supported. Install one"),
  });
});

test.each(["7.0.2", "8.0.0"])(
  "on TypeScript %s, our own copy builds, and says so once",
  (version) => {
    const app = withVersion(version);
    expect(app.run("wrapsmith", "build")).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(
        new RegExp(`^Wrapsmith cannot drive TypeScript ${version}.*\\n$`),
      ),
    });
    expect(app.succeed("out/main.js")).toBe("box,10,true");
  },
);

describe("init", () => {
  const added = `{ "transform": "@wrapsmith/transformer", "transformProgram": true, "name": "@wrapsmith/transformer/editor" }`;
  const commented = `{\r\n\t// Größe\r\n\t"compilerOptions": {\r\n\t\t"lib": ["ES2022"] // why\r\n\t},\r\n}\r\n`;
  const withEntry = commented.replace(`"] // why`, `"], // why\r\n\t\t"plugins": [${added}]`);
  const wide = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");

  test.each([
    ["comments, tabs and CRLF", commented, withEntry],
    ["a byte-order mark", `\uFEFF${commented}`, `\uFEFF${withEntry}`],
    ["UTF-16", wide(commented), wide(withEntry)],
    ["Latin-1", Buffer.from(commented, "latin1"), Buffer.from(withEntry, "latin1")],
    ["no options", `{}`, `{ "compilerOptions": { "plugins": [${added}] } }`],
    [
      "another plugin",
      `{ "compilerOptions": { "plugins": [{ "name": "x" },] } }`,
      `{ "compilerOptions": { "plugins": [{ "name": "x" }, ${added},] } }`,
    ],
    [
      "half an entry",
      `{ "compilerOptions": { "plugins": [{ "transform": "@wrapsmith/transformer" }] } }`,
      `{ "compilerOptions": { "plugins": [${added}] } }`,
    ],
    [
      "inherited plugins",
      `{ "extends": "./base" }`,
      `{ "extends": "./base", "compilerOptions": { "plugins": [{ "name": "x" }, ${added}] } }`,
    ],
  ])("keeps a tsconfig with %s, and changes nothing the second time", (_, before, after) => {
    const app = project({
      "tsconfig.json": before,
      "base.json": { compilerOptions: { plugins: [{ name: "x" }] } },
    });
    const bytes = () => fs.readFileSync(app.at("tsconfig.json")).toString("latin1");
    app.succeed("wrapsmith", "init");
    expect(bytes()).toBe(Buffer.from(after).toString("latin1"));
    expect(app.succeed("wrapsmith", "init")).toContain("already set up");
    expect(bytes()).toBe(Buffer.from(after).toString("latin1"));
  });

  test("--dry-run changes nothing, and the commands suit the project", () => {
    const six = project({ "tsconfig.json": "{}", "yarn.lock": "" });
    expect(six.succeed("wrapsmith", "init", "--dry-run")).toMatch(
      /Would add[^]*yarn add -D ts-patch@/,
    );
    expect(six.read("tsconfig.json")).toBe("{}");
    const seven = project({ "tsconfig.json": "{}", "package-lock.json": {} }, builders[2][2]);
    expect(seven.succeed("wrapsmith", "init")).toMatch(/TypeScript 7[^]*npx wrapsmith build$/);
  });

  test("leaves a broken tsconfig alone, and says where it is broken", () => {
    const app = project({ "tsconfig.json": `{\n  "compilerOptions": { "a" 1 }\n}` });
    expect(app.run("wrapsmith", "init")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("tsconfig.json(2,28): colon expected"),
    });
  });
});

test("arguments that TypeScript 7 would drop are refused or named", () => {
  const app = project(sample, builders[2][2]);
  expect(app.run("wrapsmith", "build", "--outDir", "null")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`"--outDir null" does not work`),
  });
  expect(app.run("wrapsmith", "check", "--locale", "de").stderr).toContain("has no effect");
});
