/** `preset: "@wrapsmith/transformer/jest/esm"` */
const preset: { transform: Record<string, [string, object]>; extensionsToTreatAsEsm: string[] } = {
  transform: { "\\.[cm]?tsx?$": [require.resolve("./index.js"), { useESM: true }] },
  extensionsToTreatAsEsm: [".ts", ".tsx", ".mts"],
};

export = preset;
