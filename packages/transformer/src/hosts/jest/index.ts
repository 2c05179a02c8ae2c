import { Transformer } from "./transformer.js";

/** The entry for Jest's `transform`. It takes the options of ts-jest. */
const jestTransform = {
  createTransformer: (options?: Record<string, unknown>): object => new Transformer(options),
};

export = jestTransform;
