// After an edit, the first pass gives a clean run's answers, with a checker only where it must.
import { shape } from "../harness";

const { createProgram, filesOf } = outside(require.resolve("../harness/compile"));
const dist = require.resolve("@wrapsmith/transformer").replace("index.js", "");
const { surveyProgram } = outside(`${dist}classic/first-pass.js`);
const ts = outside("typescript");

const project = {
  "shape.ts": shape,
  "other.ts": `export const Marker = (...args: any[]) => {}; export const Label = Marker;`,
  "globals.d.ts": `declare const Ambient: (...args: any[]) => void;`,
  "base.ts": `import { Label } from "./shape"; export class Base { @Label base = "base"; }`,
  "box.ts": `import { Label, Marker, type Origin } from "./shape";
    import { Base } from "./base";
    @Marker export class Box extends Base { @Label name = "box"; size() { return 1; } }
    @Marker export class Bag { @Label name = "bag"; }`,
  "user.ts": `import { Label, Marker } from "./shape"; import { Box } from "./box";
    @Marker export class User { @Label name = "user"; box = new Box(); }`,
};

function survey(files, previous) {
  const { program } = createProgram(filesOf(files));
  const getTypeChecker = jest.fn(program.getTypeChecker);
  const found = surveyProgram(ts, { ...program, getTypeChecker }, [], previous);
  const answers = JSON.stringify([...found.files]);
  return { found, answers, usedChecker: getTypeChecker.mock.calls.length > 0 };
}

/** Makes one edit that changes the answers, and returns whether it took a checker to follow it. */
function follow(extra, name, from, to) {
  const files = { ...project, ...extra };
  const edited = { ...files, [name]: files[name].replace(from, to) };
  const [before, clean] = [survey(files), survey(edited)];
  const after = survey(edited, before.found);
  expect(clean.answers).not.toBe(before.answers);
  expect(after.answers).toBe(clean.answers);
  return after.usedChecker;
}

test.each([
  ["a method's body", "return 1;", "return 1000;"],
  ["an initialiser", `"box"`, `"a longer name"`],
  ["the code between classes", "@Marker export class Bag", "const n = 1;@Marker export class Bag"],
])("an edit to %s needs no checker, there or in its importers", (_, from, to) => {
  const tight = { "box.ts": project["box.ts"].replace(/}\s+@Marker/, "}@Marker") };
  expect(follow(tight, "box.ts", from, to)).toBe(false);
});

test.each([
  ["a marker is removed", "box.ts", "@Marker export class Bag", "export class Bag"],
  ["an import names another module", "box.ts", "./shape", "./other"],
  ["imports swap names", "box.ts", "Label, Marker", "Label as Marker, Marker as Label"],
  ["the getter is declared", "box.ts", "size()", "getWrapper()"],
  ["an interface is merged", "box.ts", /$/, "export interface Bag extends Origin {}"],
  ["the closing brace is lost", "box.ts", /}$/, ""],
  ["the marker's getter is renamed", "shape.ts", /}\);(?![^]*}\);)/, `}, { getter: "view" });`],
  ["a base is marked", "base.ts", /Label }(.*?;)/, "Label, Marker }$1 @Marker"],
])("the checker is asked again when %s", (_, name, from, to) => {
  expect(follow({}, name, from, to)).toBe(true);
});

const head = `import { Label, Marker } from "./shape";`;
const thing = (marker) => `@${marker} class Thing { @Label name = ""; }`;

test.each([
  ["a local constant", `const M = Marker; ${thing("M")}`, "= Marker", "= Label"],
  [
    "a local class",
    `class Kit { static M = Marker; } ${thing("Kit.M")}`,
    "M = Marker",
    "M = Object",
  ],
  [
    "a name that is shadowed",
    `function make(Marker = () => {}) { ${thing("Marker")} }`,
    "(Marker",
    "(Unused",
  ],
])("the checker is asked again about %s", (_, text, from, to) => {
  expect(follow({ "local.ts": head + text }, "local.ts", from, to)).toBe(true);
});

test("the checker is asked again about a global", () => {
  const extra = { "local.ts": `@Ambient export class Thing {}` };
  const marker = `typeof import("./shape").Marker`;
  expect(follow(extra, "globals.d.ts", "(...args: any[]) => void", marker)).toBe(true);
});
