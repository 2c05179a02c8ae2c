import { compiled } from "../compiled/register.js";
import type { Token } from "../converters/token.js";
import { memberDecorator, type MemberDecorator } from "../plain/decorate.js";
import { supportDecorators } from "../plain/decorator-support.js";

/** The decorator that {@link Types} returns. */
export interface TypesDecorator<Tokens = readonly Token[]> extends MemberDecorator {
  readonly "~types": Tokens;
}

/**
 * States a member's declared types for plain mode: a field's type, a method's parameter types, or
 * the result type of a method without parameters. `Object` stands for "any value".
 *
 * @example
 * ```ts
 * @Process @Types(Number) resize(width: number) {}
 * ```
 */
export function Types<const Tokens extends readonly Token[]>(
  ...tokens: Tokens
): TypesDecorator<Tokens> {
  supportDecorators();
  const decorator = memberDecorator("Types", (draft) => (draft.types = tokens));
  return Object.assign(decorator, { "~types": tokens, $compiled: compiled });
}
