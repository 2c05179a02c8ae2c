/** `preset: "@wrapsmith/transformer/jest/esm"` */
const preset: object = {
  transform: { "\\.[cm]?tsx?$": [require.resolve("./index.js"), { useESM: true }] },
  extensionsToTreatAsEsm: [".ts", ".tsx", ".mts"],
};

export = preset;
