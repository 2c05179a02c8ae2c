import { builders, installed, project, tsconfig } from "../harness/project";
import { sample } from "../harness/sample";

const kinds = {
  ...sample,
  "src/kinds.ts": `import { Label, Marker, Size } from "./marker";
    export const Inline = wrapper<{ n(): string }>().bind({ n: member(Label) }, { getter: "get inline" });
    @Marker @Inline export class Generic<T extends object = object> { @Label n = ""; @Size t?: T; }
    @Marker export default class { @Label n = ""; @Size s = 1; }
    @Marker class Inner { @Label n = ""; @Size s = 1; }
    export { Inner as Renamed };`,
  "src/use.ts": `import Default, { Generic, Renamed } from "./kinds";
    export const names: string[] = [new Default(), new Generic(), new Renamed()].map((o) => o.getWrapper().getName());
    export const inline: string = new Generic()["get inline"]().n();`,
};
const typesFile = "src/wrapsmith-env.d.ts";

test("stock compilers see the getters through the types file", () => {
  const app = project(kinds);
  app.succeed("wrapsmith", "types");
  expect(app.read(typesFile)).toContain(`getWrapper(): import("./wrapper.js").Wrapper;`);
  for (const tsc of ["tsc", `${installed("typescript-native")}/bin/tsc`]) {
    expect(app.run(tsc, "--noEmit", "--skipLibCheck", "false").output).toBe("");
  }
});

test.each(builders)("%s is not misled by a stale types file", (name, build, setUp) => {
  const stale = `// Written by "wrapsmith types"\nexport {}; declare module "./box" { interface Box { getWrapper(): any } }`;
  const app = project({ ...sample, [typesFile]: stale }, setUp);
  app.edit("src/main.ts", "w.getSize()", "w.getSise()");
  expect(app.run(...build).stdout).toContain("TS2551");
  if (name !== "tspc") expect(app.read(typesFile)).toContain(".Wrapper;");

  app.write({ [typesFile]: stale });
  app.edit("src/box.ts", "@Marker", "");
  expect(app.run(...build).stdout).toContain("Property 'getWrapper' does not exist");
});

test("a hand-written file with the types file's name is kept, and named", () => {
  const mine = "declare const mine: string;";
  const app = project({ ...sample, [typesFile]: mine });
  for (const command of ["types", "check"])
    expect(app.succeed("wrapsmith", command)).toContain("Wrapsmith did not write this file");
  app.succeed("wrapsmith", "build");
  expect(app.read(typesFile)).toBe(mine);
});

test("two tsconfigs share one types file, and `types` edits neither", () => {
  const spec = tsconfig({}, { include: ["src/*.d.ts", "src/*.spec.ts"] });
  const app = project({
    ...sample,
    "src/box.spec.ts": "export {};",
    "tsconfig.json": {
      files: [],
      references: ["app", "spec", "listed"].map((it) => ({ path: `${it}.json` })),
    },
    "app.json": tsconfig({}, { exclude: ["src/*.spec.ts"] }),
    "spec.json": spec,
    "listed.json": tsconfig({}, { include: [], files: ["src/box.ts"] }),
  });
  const before = app.read("listed.json");
  expect(app.succeed("wrapsmith", "types")).toContain("Add by hand to listed.json");
  expect(app.read("listed.json")).toBe(before);
  app.succeed("wrapsmith", "build", "-p", "spec.json");
  expect(app.read(typesFile)).toContain("interface Box");
});
