module.exports = {
  displayName: "tests",
  testTimeout: 120_000,
  testEnvironment: `${__dirname}/harness/environment.js`,
  testMatch: ["**/*.test.ts"],
  testPathIgnorePatterns: ["/node_modules/", "/slow/", "/\\.scratch/"],
  modulePathIgnorePatterns: ["/\\.scratch/"],
  transform: { "\\.ts$": ["ts-jest", { tsconfig: `${__dirname}/tsconfig.json` }] },
};
