const { testPathIgnorePatterns: _, displayName: __, ...common } = require("../jest.config.js");

module.exports = { ...common, testTimeout: 900_000, maxWorkers: "100%" };
