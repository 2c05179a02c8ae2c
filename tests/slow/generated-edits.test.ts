// A seeded share of `tests/rebuilds/compare.js`: each cache and watcher against a clean build.
import { spawnSync } from "node:child_process";

test.each([
  ["build-6", 40, 100],
  ["build-7", 40, 100],
  ["watch-6", 10, 2],
  ["watch-7", 10, 3],
  ["webpack-cache", 5, 4],
  ["webpack-watch", 6, 5],
  ["esbuild-watch", 6, 6],
  ["rollup-watch", 6, 7],
  ["vite-dev", 8, 8],
  ["vitest-cache", 4, 9],
  ["jest-cache", 4, 10],
  ["node-watch", 4, 11],
  ["tsx-watch", 4, 12],
])("%s, for %i steps", (tool, steps, seed) => {
  const args = [`${__dirname}/../rebuilds/compare.js`, tool, String(steps), String(seed)];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect(stdout + stderr).toContain(`${steps} steps equal a clean build`);
});
