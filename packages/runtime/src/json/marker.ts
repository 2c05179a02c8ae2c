import { custom } from "../bindings/custom.js";
import type { Marker } from "../markers/marker.js";
import { wrapper } from "../markers/wrapper.js";
import { encodeRoot } from "./encode/root.js";
import { noOptions } from "./options.js";

interface JsonWrapper {
  encode(run: never): object;
}

const marker = wrapper<JsonWrapper>().bind(
  {
    encode: Object.assign(
      custom(() => (origin: object) => encodeRoot(origin, noOptions) as object),
      // The adapters that release 0.2 generated ask for this. With no answer, they step aside.
      { "~values": () => undefined },
    ),
  },
  { getter: "$json", requireCompiled: true },
);

/**
 * Makes a class's `@Field`s its JSON. The declared types are the schema, so it needs a build. Unlike
 * other markers, it adds nothing to the type of the instances.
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
export const Json = marker as Marker<JsonWrapper, "$json", JsonDefinition>;

/** What the transformer reads. `json` makes it write a decoder and an encoder in place of an adapter. */
interface JsonDefinition {
  readonly kind: "interface";
  readonly bindings: object;
  readonly options: "getter" | "requireCompiled";
  readonly json: true;
}
