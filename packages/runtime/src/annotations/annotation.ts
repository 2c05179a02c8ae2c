import { compiled } from "../compiled/register.js";
import { Code, fail } from "../errors.js";
import { memberDecorator, type MemberDecorator } from "../plain/decorate.js";
import { supportDecorators } from "../plain/decorator-support.js";

/** Anything that a binding can select members by. */
export interface Annotation<Name extends string = string, Args = readonly unknown[]> {
  readonly "~annotation": Name;
  readonly "~args"?: Args;
}

/** An annotation with its arguments given: a decorator that tags a member. */
export interface AppliedAnnotation<Name extends string = string> extends MemberDecorator {
  readonly "~tag": { readonly name: Name; readonly args: readonly unknown[] };
}

/** An annotation that is written without parentheses: `@Label`. */
export interface BareAnnotation<Name extends string>
  extends Annotation<Name, []>, AppliedAnnotation<Name> {
  /** The same annotation, written with arguments of these types. */
  taking<Args extends readonly unknown[]>(): AnnotationWithArgs<Name, Args>;
}

/** An annotation that is written with arguments: `@Property("width")`. */
export interface AnnotationWithArgs<
  Name extends string,
  Args extends readonly unknown[],
> extends Annotation<Name, Args> {
  (...args: Args): AppliedAnnotation<Name>;
}

/**
 * Declares a decorator that only tags a member. The name is its identity, as with `Symbol.for`.
 *
 * @example
 * ```ts
 * const Label = annotation("Label");
 * const Property = annotation("Property").taking<[key: string]>();
 * ```
 */
export function annotation<const Name extends string>(name: Name): BareAnnotation<Name> {
  if (typeof name !== "string") fail(Code.BadArgument, `Give annotation() a name, as a string.`);
  supportDecorators();

  const identity = { "~annotation": name, $compiled: compiled };
  const apply = (...args: readonly unknown[]): AppliedAnnotation<Name> => {
    const tag = { name, args };
    // Decorators apply from the bottom up; unshift restores the written order.
    const decorator = memberDecorator(name, (draft, parameter) => {
      if (parameter === undefined) draft.tags.unshift(tag);
      else (draft.parameterAnnotations[parameter] ??= []).push(name);
    });
    return Object.assign(decorator, { "~tag": tag, $compiled: compiled });
  };
  return Object.assign(apply(), identity, { taking: () => Object.assign(apply, identity) });
}
