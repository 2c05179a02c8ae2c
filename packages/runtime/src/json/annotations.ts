import { annotation } from "../index.js";
import type { StandardSchema } from "./standard-schema.js";

/** The long form of `@Field`'s argument. */
export interface FieldOptions {
  readonly key?: string;
  /** The member counts only where the `groups` option has one of these. */
  readonly groups?: readonly string[];
}

/**
 * Makes a member part of its class's JSON, under its own name or the key that is given.
 *
 * @example
 * ```ts
 * @Field("placed_at") placedAt!: Date;
 * ```
 */
export const Field = annotation("wrapsmith.Field")
  .taking<[key?: string | FieldOptions]>()
  .on("field", "accessor")
  .withTypes();

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the member's type is not known here
type Test = (value: any) => boolean | Promise<boolean>;

export type CheckArguments = [schema: StandardSchema] | [test: Test, message?: string];

/**
 * Checks a member's value, once that is present, not null, and of the declared type.
 *
 * @example
 * ```ts
 * @Field() @Check(z.email()) email!: string;
 * @Field() @Check((n: number) => n > 0, "Expected a positive number") count!: number;
 * ```
 */
export const Check = annotation("wrapsmith.Check").taking<CheckArguments>().on("field", "accessor");
