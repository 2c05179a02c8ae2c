const common = { rootDir: __dirname, modulePathIgnorePatterns: ["/\\.scratch/", "/dist/main"] };

/** The examples' tests run through the preset. `select` is an option, and so needs its own project. */
module.exports = [
  {
    ...common,
    displayName: "examples",
    preset: "@wrapsmith/transformer/jest",
    testPathIgnorePatterns: ["/node_modules/", "/selection/", "\\.browser\\.test\\."],
  },
  {
    displayName: "selection",
    rootDir: `${__dirname}/selection`,
    preset: "@wrapsmith/transformer/jest",
  },
];
