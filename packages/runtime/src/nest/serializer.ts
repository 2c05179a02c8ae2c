import {
  ClassSerializerInterceptor,
  Inject,
  Optional,
  type CallHandler,
  type ClassSerializerContextOptions,
  type ClassSerializerInterceptorOptions,
  type ExecutionContext,
  type NestInterceptor,
} from "@nestjs/common";
import type { Reflector } from "@nestjs/core";
import { concatMap, lastValueFrom, of, type Observable } from "rxjs";
import type { Class } from "../converters/token.js";
import { isInstanceOf, tagOf } from "../json/model/records.js";
import { isJsonClass } from "../json/model/shapes.js";
import type { JsonOptions } from "../json/options.js";
import { Envelopes } from "./envelopes.js";
import { hasClassTransformer } from "./peers.js";

/** The options of Nest's `ClassSerializerInterceptor`, and those of `encode`. */
export interface JsonSerializerOptions
  extends ClassSerializerInterceptorOptions, Pick<JsonOptions, "keys" | "convert"> {}

type Options = JsonSerializerOptions & ClassSerializerContextOptions;

/** Where `@SerializeOptions` keeps its argument. */
const serializeOptions = "class_serializer:options";

/**
 * Encodes the `@Json` instances that a handler gives, also inside lists and other objects.
 *
 * @example
 * ```ts
 * app.useGlobalInterceptors(new JsonSerializer(app.get(Reflector)));
 * ```
 */
export class JsonSerializer implements NestInterceptor {
  readonly #reflector: Reflector;
  readonly #defaults: JsonSerializerOptions;
  #nests: Promise<NestInterceptor | undefined> | undefined;

  static {
    // For `@UseInterceptors(JsonSerializer)` and `useClass`.
    Inject("Reflector")(this, undefined, 0);
    Inject("JsonSerializerOptions")(this, undefined, 1);
    Optional()(this, undefined, 1);
  }

  constructor(reflector: Reflector, options: JsonSerializerOptions = {}) {
    this.#reflector = reflector;
    this.#defaults = options;
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const places = [context.getHandler(), context.getClass()];
    const given = this.#reflector.getAllAndOverride<Options | undefined>(serializeOptions, places);
    const options = given ? { ...this.#defaults, ...given } : this.#defaults;
    return next.handle().pipe(concatMap((result) => this.#serialize(result, options, context)));
  }

  async #serialize(result: unknown, options: Options, context: ExecutionContext): Promise<unknown> {
    if (tagOf(result) === "AsyncGenerator")
      return this.#chunks(result as AsyncIterable<unknown>, options, context);
    const { type, strategy, excludePrefixes } = options;
    const envelopes = new Envelopes(options);
    const opened = envelopes.open(isJsonClass(type) ? asInstance(result, type) : result);
    const isTheirs = !envelopes.hasJson && (type ?? strategy ?? excludePrefixes);
    if (isJsonClass(type) || !(envelopes.hasOthers || isTheirs)) return opened;

    const nests = await (this.#nests ??= hasClassTransformer().then((has) =>
      has ? new ClassSerializerInterceptor(this.#reflector, this.#defaults) : undefined,
    ));
    return nests
      ? lastValueFrom(await nests.intercept(context, { handle: () => of(opened) }))
      : opened;
  }

  async *#chunks(all: AsyncIterable<unknown>, options: Options, context: ExecutionContext) {
    for await (const chunk of all) yield this.#serialize(chunk, options, context);
  }
}

/** For `@SerializeOptions({ type })`, under which a handler gives rows that are no instances. */
function asInstance(value: unknown, type: Class): unknown {
  if (Array.isArray(value)) return value.map((each) => asInstance(each, type));
  if (tagOf(value) !== "Object" || isInstanceOf(type, value)) return value;
  return Object.create(type.prototype, Object.getOwnPropertyDescriptors(value));
}
