import { fromValues, valuesOf, wrapper } from "../index.js";
import { Field } from "./annotations.js";
import { memberDecoder } from "./decoders.js";
import { memberEncoder } from "./encoders.js";
import { defaultKey, fieldOf } from "./fields.js";
import type { Models } from "./kinds.js";

/**
 * Makes a class's `@Field`s its JSON. The declared types are the schema, so it needs a build.
 *
 * @example
 * ```ts
 * @Json
 * class Order {
 *   @Field() readonly id!: number;
 *   @Field() lines: Line[] = [];
 * }
 * ```
 */
export const Json = wrapper<{ encode(run: never): object }>().bind(
  {
    encode: valuesOf(Field, {
      key: defaultKey,
      prepare: (member, owner) => memberEncoder(fieldOf(member, owner)),
    }),
  },
  {
    getter: "$json",
    requireCompiled: true,
    create: fromValues(Field, {
      key: defaultKey,
      prepare: (member, owner) => memberDecoder(models, owner.class, fieldOf(member, owner)),
    }),
  },
);

export const models: Models = Json;
