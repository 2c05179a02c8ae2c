import { annotation } from "../annotations/annotation.js";
import { checkAnnotation, fieldAnnotation } from "../rules/json.js";
import type { StandardSchema } from "./standard-schema.js";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the member's type is not known here
type Of<Result> = (value: any) => Result;

/** The long form of `@Field`'s argument. */
export interface FieldOptions {
  readonly key?: string;
  /** The member counts only where the `groups` option has one of these. */
  readonly groups?: readonly string[];
  /**
   * Runs first, on a value that is present and not null. The declared type and `@Check` then see its
   * result. With `false`, the member is only encoded.
   */
  readonly decode?: false | StandardSchema | Of<unknown>;
  /**
   * Gives the JSON of a value that is present and not null. With `false`, the member is only decoded,
   * and no issue shows its value.
   */
  readonly encode?: false | Of<unknown>;
}

export type FieldArguments = [key?: string | FieldOptions];

/**
 * Makes a member part of its class's JSON, under its own name or the key that is given.
 *
 * @example
 * ```ts
 * @Field("placed_at") placedAt!: Date;
 * @Field({ encode: false }) password!: string;
 * ```
 */
export const Field = annotation(fieldAnnotation)
  .taking<FieldArguments>()
  .on("field", "accessor")
  .withTypes();

export type CheckArguments =
  [schema: StandardSchema] | [test: Of<boolean | Promise<boolean>>, message?: string];

/**
 * Checks a member's value, once that is present, not null, and of the declared type. On a class, it
 * checks the instance, once all its members have passed.
 *
 * @example
 * ```ts
 * @Field() @Check(z.email()) email!: string;
 * @Field() @Check((n: number) => n > 0, "Expected a positive number") count!: number;
 * ```
 */
export const Check = annotation(checkAnnotation)
  .taking<CheckArguments>()
  .on("field", "accessor", "class");
