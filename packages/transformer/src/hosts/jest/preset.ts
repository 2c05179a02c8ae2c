/** `preset: "@wrapsmith/transformer/jest"` */
const preset: { transform: Record<string, [string, object]> } = {
  transform: { "\\.[cm]?tsx?$": [require.resolve("./index.js"), {}] },
};

export = preset;
