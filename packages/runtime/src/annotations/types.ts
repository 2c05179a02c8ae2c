import { compiled } from "../compiled/entry.js";
import type { LazyToken, Token } from "../converters/token.js";
import { decorator, type MemberDecorator } from "../plain/decorate.js";
import { supportDecorators } from "../plain/decorator-support.js";

/** The decorator that {@link Types} returns. */
export interface TypesDecorator<Tokens = readonly Token[]> extends MemberDecorator {
  readonly "~types": Tokens;
}

/**
 * States a member's declared types for plain mode: a field's type, a method's parameter types, or
 * the result type of a method without parameters. `Object` stands for "any value", and
 * `() => Later` for a class that is not yet defined.
 *
 * To have a build record full types, declare the annotation `.withTypes()`. To have it refuse members
 * of other types, declare it `.forType<T>()`.
 *
 * @example
 * ```ts
 * @Process @Types(Number) resize(width: number) {}
 * ```
 */
export function Types<const Tokens extends readonly LazyToken[]>(
  ...tokens: Tokens
): TypesDecorator<Tokens> {
  supportDecorators();
  const applied = decorator("Types", undefined, (notes) => (notes.types = tokens));
  return Object.assign(applied, { "~types": tokens, $compiled: compiled });
}
