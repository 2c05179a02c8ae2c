/** `npm test`. The slow suites and the browser test have configurations of their own. */
module.exports = {
  testTimeout: 120_000,
  maxWorkers: "100%",
  projects: ["<rootDir>/tests/jest.config.js", ...require("./packages/examples/jest.projects.js")],
};
