/** Encodes the `@Json` instances in a handler's result, wherever they are, and leaves the rest. */
import { StreamableFile } from "@nestjs/common";
import { encodeRoot } from "../json/encode/root.js";
import { isPlain, tagOf } from "../json/model/records.js";
import { jsonClassOf } from "../json/model/shapes.js";
import type { JsonOptions } from "../json/options.js";

export class Envelopes {
  /** Whether an instance of a class that is not `@Json` has been met. */
  hasOthers = false;
  hasJson = false;
  #views: Map<object, object> | undefined;

  constructor(private readonly options: JsonOptions) {}

  open(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((each) => this.open(each));
    if (jsonClassOf(value)) {
      this.hasJson = true;
      return encodeRoot(value, this.options);
    }
    if (value instanceof Set || value instanceof Map) {
      // Nest's serializer makes arrays and objects of them, and `JSON.stringify` would empty them.
      return this.open(value instanceof Set ? [...value] : Object.fromEntries(value));
    }
    if (isBuiltIn(value) || isStream(value)) return value;
    if (isPlain(value))
      return Object.fromEntries(Object.entries(value).map(([key, it]) => [key, this.open(it)]));
    this.hasOthers = true;
    const views = (this.#views ??= new Map<object, object>());
    return views.get(value) ?? views.set(value, this.#viewOf(value)).get(value);
  }

  /** Only class-transformer knows which fields, getters and methods it will read, so each is opened then. */
  #viewOf(instance: object): object {
    // A proxy of a frozen object may give no other values, so this is one of a copy.
    const copy = Object.setPrototypeOf(
      { ...instance },
      Object.getPrototypeOf(instance) as object,
    ) as object;
    // class-transformer calls a method only if it is the same function each time that it is read.
    const methods = new Map<unknown, unknown>();
    return new Proxy(copy, {
      get: (_, key) => {
        const value: unknown = Reflect.get(instance, key);
        if (key === "constructor") return value;
        if (typeof value !== "function") return this.open(value);
        const opening = (...args: unknown[]) => this.open(value.apply(instance, args));
        return methods.get(value) ?? methods.set(value, opening).get(value);
      },
    });
  }
}

/** A `Date`, a `Buffer` and the like. A class of the app's own may have a tag too, and must be opened. */
function isBuiltIn(value: object): boolean {
  const tag = tagOf(value);
  const global = (globalThis as Record<string, unknown>)[tag];
  return tag !== "Object" && (typeof global === "function" || "toJSON" in value);
}

const isStream = (value: object) =>
  value instanceof StreamableFile ||
  Symbol.asyncIterator in value ||
  typeof (value as { pipe?: unknown }).pipe === "function";
