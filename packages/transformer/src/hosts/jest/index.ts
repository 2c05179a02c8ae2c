import { Transformer } from "./transformer.js";

/** The entry for Jest's `transform`. It takes the options of ts-jest. */
const jestTransform: object = {
  createTransformer: (options?: Record<string, unknown>) => new Transformer(options),
};

export = jestTransform;
