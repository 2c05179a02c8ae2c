import { shape } from "../harness";

const { createProgram, filesOf } = outside(require.resolve("../harness/compile"));
const dist = require.resolve("@wrapsmith/transformer").replace("index.js", "");
const { classicCompiler } = outside(`${dist}classic/compiler.js`);
const { compileFile } = outside(`${dist}pipeline/compile-file.js`);
const { surveyFile } = outside(`${dist}read/first-pass.js`);
const { createReader } = outside(`${dist}read/program/reader.js`);
const ts = outside("typescript");

/** Runs both passes over main.ts, and returns the text of each node that the checker was asked about. */
function questions(main: string, failsOn?: string) {
  const { program } = createProgram(filesOf({ "shape.ts": shape, "main.ts": main }));
  const asked = [];
  const checker = new Proxy(program.getTypeChecker(), {
    get:
      (real, name) =>
      (...args) => {
        asked.push(args[0]?.getText?.() ?? "");
        if (asked.at(-1) === failsOn) throw new Error("a broken checker");
        return real[name](...args);
      },
  });
  const reader = createReader(
    classicCompiler(ts, { ...program, getTypeChecker: () => checker }),
    [],
  );
  const file = program.getSourceFiles().at(-1);
  surveyFile(reader, file);
  return { asked, ...compileFile(reader, file) };
}

test("the checker is not asked about a decorator that named selects", () => {
  const { asked, edits } = questions(`declare const Column: any, Foreign: any;
    const M = wrapper<{ row(): object }>().bind({ row: valuesOf(named("Column")) });
    @M class User { @Column("id") id = 1; @Foreign other = 2; }`);
  expect(JSON.stringify(edits)).toContain("id: origin.id");
  expect(asked).toContain("Foreign");
  expect(asked.filter((text) => /^@?Column/.test(text) && !text.includes("= 1"))).toEqual([]);
});

test("a file with no candidate class costs no checker call", () => {
  expect(
    questions(`import "./shape"; class A { a = 1 } export class B extends A {}`).asked,
  ).toEqual([]);
});

test("an internal fault is a problem of the class in hand, and the next is compiled", () => {
  const main = `import { Label, Marker } from "./shape";
    @Marker class First { @Label a = ""; } @Marker class Second { @Label b = ""; }`;
  const { problems, edits } = questions(main, `@Label a = "";`);
  expect(problems).toMatchObject([
    {
      code: 87019,
      text: expect.stringMatching(/on First.*a broken checker/),
      span: { start: main.indexOf("First") },
    },
  ]);
  expect(JSON.stringify(edits).match(/\w+Adapter/g)).toEqual(["SecondAdapter"]);
});
