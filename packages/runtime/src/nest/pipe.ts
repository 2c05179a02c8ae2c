import {
  HttpStatus,
  ValidationPipe,
  type ArgumentMetadata,
  type PipeTransform,
  type ValidationError,
  type ValidationPipeOptions,
} from "@nestjs/common";
import { Code, fail } from "../errors.js";
import type { Issue } from "../json/decode/issues.js";
import { validateRoot } from "../json/decode/root.js";
import { isJsonClass } from "../json/model/shapes.js";
import type { JsonOptions } from "../json/options.js";
import { hasClassValidator } from "./peers.js";
import { validationErrorsOf } from "./validation-errors.js";

/** The options of Nest's `ValidationPipe`, and those of `decode`. */
export interface JsonPipeOptions extends ValidationPipeOptions, Omit<JsonOptions, "groups"> {}

/**
 * Decodes each parameter that is declared as a `@Json` class. Queries and path parameters are coerced.
 *
 * @example
 * ```ts
 * app.useGlobalPipes(new JsonPipe({ unknownKeys: "error" }));
 * ```
 */
export class JsonPipe implements PipeTransform {
  readonly #options: JsonPipeOptions;
  readonly #forBodies: JsonOptions;
  readonly #forText: JsonOptions;
  readonly #helper: Helper;
  #nests: Promise<ValidationPipe | undefined> | undefined;

  constructor(options: JsonPipeOptions = {}) {
    const { unknownKeys, coerce, nulls, keys, convert, ...theirs } = options;
    const { whitelist, forbidNonWhitelisted, groups, transformOptions } = theirs;
    this.#options = theirs;
    this.#forBodies = {
      ...{ nulls, keys, convert },
      unknownKeys: unknownKeys ?? (whitelist && forbidNonWhitelisted ? "error" : "drop"),
      coerce: coerce ?? transformOptions?.enableImplicitConversion,
      groups: groups ?? transformOptions?.groups,
    };
    this.#forText = { ...this.#forBodies, coerce: coerce ?? true };
    this.#helper = helperFor(theirs);
  }

  async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const { expectedType: metatype = metadata.metatype, exceptionFactory } = this.#options;
    const { type, data } = metadata;
    if (!this.#helper.toValidate({ ...metadata, metatype }))
      return this.#helper.transform(value, { ...metadata, metatype });
    if (!isJsonClass(metatype))
      return (await this.#nestsPipe(metatype!.name)).transform(value, metadata);

    const options = type === "query" || type === "param" ? this.#forText : this.#forBodies;
    // A request with no body is an empty object to Nest's pipe too.
    const result = await validateRoot(metatype, value ?? {}, options);
    if (!result.issues) return result.value;
    const errors = validationErrorsOf(result.issues as Issue[], data ?? type);
    throw await (exceptionFactory ?? this.#helper.createExceptionFactory())(errors);
  }

  async #nestsPipe(name: string): Promise<ValidationPipe> {
    const options = this.#options;
    const pipe = await (this.#nests ??= hasClassValidator().then((has) =>
      has || options.validatorPackage ? new ValidationPipe(options) : undefined,
    ));
    const mend = `Put @Json on it, or install class-validator and class-transformer`;
    return pipe ?? fail(Code.NotJson, `A handler takes ${name}, which nothing checks. ${mend}.`);
  }
}

/** The parts of Nest's pipe that need no class-validator. */
interface Helper extends PipeTransform {
  toValidate(metadata: ArgumentMetadata): boolean;
  createExceptionFactory(): (errors: ValidationError[]) => unknown;
}

/** It skips the constructor, which loads class-validator. */
function helperFor(options: ValidationPipeOptions): Helper {
  return Object.assign(Object.create(ValidationPipe.prototype) as Helper, {
    isTransformEnabled: options.transform,
    isDetailedOutputDisabled: options.disableErrorMessages,
    validateCustomDecorators: options.validateCustomDecorators,
    errorHttpStatusCode: options.errorHttpStatusCode ?? HttpStatus.BAD_REQUEST,
    errorFormat: options.errorFormat,
    maxErrorMessagesLength: options.maxErrorMessagesLength ?? Infinity,
  });
}
