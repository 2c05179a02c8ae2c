/** What Nest's Swagger module keeps on classes. Going by its keys spares us loading it. */
import type { Class } from "../converters/token.js";

export type Metadata = Record<string, unknown>;

export const keys = {
  schema: "swagger/apiSchema",
  names: "swagger/apiModelPropertiesArray",
  property: "swagger/apiModelProperties",
  hidden: "swagger/apiModelPropertyHidden",
  extraModels: "swagger/apiExtraModels",
  responses: "swagger/apiResponse",
  parameters: "swagger/apiParameters",
};

/** Nest has loaded reflect-metadata. */
export const store = Reflect as unknown as {
  getMetadata<Value>(key: string, target: object, name?: string): Value | undefined;
  getOwnMetadata<Value>(key: string, target: object, name?: string): Value | undefined;
  defineMetadata(key: string, value: unknown, target: object, name?: string): void;
};

/** The static that Swagger's compiler plugin writes. */
const factory = "_OPENAPI_METADATA_FACTORY";

const taken = new WeakMap<object, Record<string, Metadata>>();

/** What the compiler plugin says of the members of a class and its bases. */
export function pluginMetadataOf(owner: object | null): Record<string, Metadata> {
  if (!owner) return {};
  const own = Object.getOwnPropertyDescriptor(owner, factory)?.value as (() => object) | undefined;
  const inherited = pluginMetadataOf(Object.getPrototypeOf(owner) as object | null);
  return { ...inherited, ...(taken.get(owner) ?? own?.call(owner)) };
}

/** The plugin lists every member, where only a `@Field` is in the JSON. */
export function silencePlugin(owner: Class): void {
  taken.set(owner, pluginMetadataOf(owner));
  Object.defineProperty(owner, factory, { value: () => ({}), configurable: true });
}
