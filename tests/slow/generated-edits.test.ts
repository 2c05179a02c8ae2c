// A seeded share of `tests/rebuilds/compare.js`: each cache and watcher against a clean build.
import { spawnSync } from "node:child_process";

test.each([
  ["build-6", 20, 100],
  ["build-7", 20, 100],
  ["watch-6", 10, 1],
  ["watch-7", 10, 1],
  ["webpack-cache", 5, 4],
  ["webpack-watch", 6, 1],
  ["esbuild-watch", 6, 1],
  ["rollup-watch", 6, 1],
  ["rolldown-watch", 6, 1],
  ["vite-dev", 8, 1],
  ["vitest-cache", 4, 9],
  ["vitest-watch", 6, 1],
  ["jest-cache", 4, 10],
  ["node-watch", 4, 1],
  ["tsx-watch", 4, 1],
])("%s, for %i steps", (tool, steps, seed) => {
  const args = [`${__dirname}/../rebuilds/compare.js`, tool, String(steps), String(seed)];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect(stdout + stderr).toContain(`${steps} steps equal a clean build`);
});
