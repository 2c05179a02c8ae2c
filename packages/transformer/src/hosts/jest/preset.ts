/** `preset: "@wrapsmith/transformer/jest"` */
const preset: object = {
  transform: { "\\.[cm]?tsx?$": [require.resolve("./index.js"), {}] },
};

export = preset;
