module.exports = { testTimeout: 120_000, transform: {}, testMatch: ["**/*.browser.test.js"] };
