import { project, tsconfig } from "../harness/project";

test("beside tsx, the loader compiles with the tsconfig that tsx was given", () => {
  const app = project({
    // Stands in for tsx, which sets this variable and leaves marked files to our hook.
    "tsx/index.cjs": `process.env.TSX_TSCONFIG_PATH = "legacy.json";`,
    "package.json": { type: "module" },
    "legacy.json": tsconfig({ module: "nodenext", experimentalDecorators: true }),
    "tsconfig.json": tsconfig({ module: "nodenext", experimentalDecorators: false }),
    "src/main.ts": `declare const console: any;
      const Label = annotation("Label");
      const Marker = wrapper<{ getName(): string }>().bind({ getName: member(Label) });
      const show = (...args: any[]) => { console.log(typeof args[1]); };
      @Marker class Box { @Label name = "box"; @show size = 1; }
      new Box();`,
  });
  const preloads = ["-r", "./tsx/index.cjs", "--import", "@wrapsmith/transformer/register"];
  expect(app.succeed(...preloads, "src/main.ts")).toBe("string");
});

test("node --watch says what it cannot see, and restarts for a global type in a file that is not loaded", async () => {
  const app = project({
    "src/other.ts": "export {};",
    "src/main.ts": `declare const console: any; declare global { interface Sizes { a: 1 } }
      const Typed = annotation("Typed").withTypes();
      class Box { @Typed sizes!: Sizes }
      console.log("has", (introspect(Box).members[0]!.result.shape as any).properties.length);`,
  });
  const node = app.start("--watch", "--import", "@wrapsmith/transformer/register", "src/main.ts");
  expect(await node.next(/Completed running/)).toMatch(
    /does not see new files[^]*has 1|has 1[^]*does not see new files/,
  );
  app.write({ "src/other.ts": "export {}; declare global { interface Sizes { b: 2 } }" });
  await node.next(/has 2/);
});
