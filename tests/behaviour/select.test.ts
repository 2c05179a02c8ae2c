import fs from "node:fs";
import { behaves, compile } from "../harness";

const { root } = outside(require.resolve("../harness/compile"));

const files = {
  "marker.ts": `export const Label = annotation("Label");
    export const M = wrapper<{ name(): string }>().bind({ name: member(Label, { fallback: "none" }) });
    export type Origin = OriginOf<typeof M>;`,
  "kinds.ts": `export interface Shape {} export interface Round extends Shape {} export class Entity {}`,
  "models/user.ts": `import { Entity } from "../kinds"; export class User extends Entity {} export class Admin extends User {}`,
  "main.ts": `import { Label, M } from "./marker";
    import { Entity, type Round } from "./kinds";
    import { Admin, User } from "./models/user";
    class Circle implements Round { @Label private n = "circle"; }
    class Disc extends Circle {}
    class UserService {}
    export const result = [Circle, Disc, UserService, Entity, User, Admin].filter((C) => M.is(new C())).map((C) => C.name);`,
};
const marker = { module: "./marker", export: "M" };
const selecting = (...rules: object[]) => ({
  only: /compiled(?!, experimental)/,
  entry: { select: rules.map((rule) => ({ marker, ...rule })) },
});

behaves(
  "by interface, through bases",
  files,
  ["Circle", "Disc"],
  selecting({ implements: "Shape" }),
);
behaves(
  "by an exported interface",
  files,
  ["Circle", "Disc"],
  selecting({ implements: { module: "./kinds", export: "Round" } }),
);
behaves("by base class", files, ["User", "Admin"], selecting({ extends: "Entity" }));
behaves("by name", files, ["UserService"], selecting({ name: "Service$" }));
behaves("by file", files, ["User", "Admin"], selecting({ file: "models/**" }));
behaves("criteria combine", files, ["Admin"], selecting({ file: "models/**", name: "^A" }));
behaves(
  "rules add up",
  files,
  ["Circle", "Disc", "UserService"],
  selecting({ name: "Service$" }, { implements: "Round" }),
);

describe("by predicate", () => {
  const predicate = `${root}-predicate.cjs`;
  beforeAll(() => {
    fs.mkdirSync(root, { recursive: true });
    fs.writeFileSync(
      predicate,
      `module.exports = (c) => c.members.some((m) => m.decorators.includes("Label"));`,
    );
  });
  behaves("over a description", files, ["Circle", "Disc"], selecting({ predicate }));
});

behaves(
  "a class that implements Origin needs no body and no cast",
  {
    "marker.ts": files["marker.ts"],
    "main.ts": `"use client"; import type { Origin } from "./marker";
      export class C implements Origin {}
      export const result = new C().getWrapper().name();`,
  },
  "none",
  {
    ...selecting({ implements: "Origin" }),
    only: /^compiled(, T.*)?$/,
    options: { declaration: true, noUnusedLocals: true },
  },
);

describe.each(["compiled", "compiled, TypeScript 7"])("%s", (mode) => {
  test("a rule that matches nothing is a warning", () => {
    const { diagnostics, warnings } = compile(files, mode, selecting({ name: "^Nobody$" }));
    expect(diagnostics).toEqual([]);
    expect(warnings).toMatch(/TS87021: Rule 1 of "select", for M, matches no class/);
  });

  test.each([
    [{ marker: { module: "./absent", export: "M" }, name: "." }, "which is not found"],
    [{ marker: { module: "./marker", export: "m" }, name: "." }, `Did you mean "M"`],
    [{ marker: { module: "./marker", export: "Label" }, name: "." }, "which is no marker"],
    [{ name: "(" }, "must be a regular expression"],
    [{ implemnts: "Shape" }, `Did you mean "implements"`],
    [{}, "needs a criterion"],
    [{ predicate: "./absent.js" }, "cannot be loaded"],
  ])("the rule %j is an error", (rule, message) => {
    expect(compile(files, mode, selecting(rule)).diagnostics).toEqual([
      expect.objectContaining({ code: 87005, message: expect.stringContaining(message) }),
    ]);
  });
});
