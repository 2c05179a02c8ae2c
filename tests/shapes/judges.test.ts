import { spawnSync } from "node:child_process";
import "../harness";

const { run } = outside(require.resolve("./compare-types"));

test("a shape admits a value exactly when the checker does, on both compilers", () => {
  const { admitted, refused, opaque, differences } = run(180, 1, 60);
  expect(differences.slice(0, 1)).toEqual([]);
  // Shapes that were all opaque, or values that all missed, would compare little.
  expect(Math.min(admitted, refused)).toBeGreaterThan(400);
  expect(opaque.length).toBeLessThan(36);
});

test("what loads when the compiler alone builds it loads when we do, or the build says why not", () => {
  const script = require.resolve("./compare-loading");
  const flags = ["--no-warnings", "--experimental-vm-modules"];
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, script, "50", "1"], {
    encoding: "utf8",
  });
  expect(stderr).toBe("");
  const { built, refused, differences } = JSON.parse(stdout);
  expect(differences).toBe(0);
  expect(Math.min(built, refused)).toBeGreaterThan(10);
});
