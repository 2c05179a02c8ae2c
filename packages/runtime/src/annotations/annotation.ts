import { compiled } from "../compiled/entry.js";
import { Code, fail } from "../errors.js";
import { decorator, type ClassContext, type MemberContext, type Place } from "../plain/decorate.js";
import { supportDecorators } from "../plain/decorator-support.js";

/** Anything that a binding can select members by. */
export interface Annotation<Name extends string = string, Args = readonly unknown[]> {
  readonly "~annotation": Name;
  readonly "~args"?: Args;
}

/** What a decorator is given after its target. On a class, experimental decorators are given nothing. */
export type ContextFor<Rules> = Rules extends { on: infer Places }
  ? "class" extends Places
    ? [context?: ClassContext | MemberContext[0], descriptor?: unknown]
    : MemberContext
  : MemberContext;

/** An annotation with its arguments given: a decorator. `Rules` is there for the transformer. */
export interface AppliedAnnotation<Name extends string = string, Rules = unknown> {
  (target: unknown, ...rest: ContextFor<Rules>): void;
  readonly "~tag": { readonly name: Name; readonly args: readonly unknown[] };
  readonly "~rules"?: Rules;
}

/** An annotation that is written without parentheses: `@Label`. */
export interface BareAnnotation<Name extends string, Rules = unknown>
  extends Annotation<Name, []>, AppliedAnnotation<Name, Rules> {
  /** The same annotation, written with arguments of these types. */
  taking<Args extends readonly unknown[]>(): AnnotationWithArgs<Name, Args, Rules>;
  /** Says where it may stand. Without this, that is on members and on methods' parameters. */
  on<Places extends Place>(...places: Places[]): BareAnnotation<Name, Rules & { on: Places }>;
  /**
   * The build refuses a member whose type, `null` and `undefined` aside, does not fit `T`. It records
   * nothing: to read types at run time, use `withTypes`.
   */
  forType<T>(): BareAnnotation<Name, Rules & { forType: [T] }>;
  /**
   * The build records the full types of what the annotation stands on; on a class, the constructor's.
   * To restrict those types, use `forType`. To state one by hand, for plain mode, use `@Types`.
   */
  withTypes(): BareAnnotation<Name, Rules & { withTypes: true }>;
}

/** An annotation that is written with arguments: `@Property("width")`. */
export interface AnnotationWithArgs<
  Name extends string,
  Args extends readonly unknown[],
  Rules = unknown,
> extends Annotation<Name, Args> {
  (...args: Args): AppliedAnnotation<Name, Rules>;
  readonly "~rules"?: Rules;
  /** Says where it may stand. Without this, that is on members and on methods' parameters. */
  on<Places extends Place>(
    ...places: Places[]
  ): AnnotationWithArgs<Name, Args, Rules & { on: Places }>;
  /**
   * The build refuses a member whose type, `null` and `undefined` aside, does not fit `T`. It records
   * nothing: to read types at run time, use `withTypes`.
   */
  forType<T>(): AnnotationWithArgs<Name, Args, Rules & { forType: [T] }>;
  /**
   * The build records the full types of what the annotation stands on; on a class, the constructor's.
   * To restrict those types, use `forType`. To state one by hand, for plain mode, use `@Types`.
   */
  withTypes(): AnnotationWithArgs<Name, Args, Rules & { withTypes: true }>;
}

/**
 * Declares a decorator that only tags what it stands on. The name is its identity, as with
 * `Symbol.for`.
 *
 * @example
 * ```ts
 * const Label = annotation("Label");
 * const Get = annotation("Get").taking<[path: string]>().on("method").withTypes();
 * ```
 */
export function annotation<const Name extends string>(name: Name): BareAnnotation<Name> {
  if (typeof name !== "string") fail(Code.BadArgument, `Give annotation() a name, as a string.`);
  supportDecorators();
  return variant(name, false) as BareAnnotation<Name>;
}

function variant(name: string, takesArguments: boolean, places?: readonly Place[]): unknown {
  function apply(...args: readonly unknown[]) {
    const tag = { name, args };
    // Decorators apply from the bottom up; unshift restores the written order.
    const applied = decorator(name, places, ({ tags, parameterTags }, parameter) =>
      (parameter === undefined ? tags : (parameterTags[parameter] ??= [])).unshift(tag),
    );
    return Object.assign(applied, { "~tag": tag, $compiled: compiled });
  }
  const self = takesArguments ? apply : apply();
  return Object.assign(self, {
    "~annotation": name,
    $compiled: compiled,
    taking: () => variant(name, true, places),
    on: (...given: Place[]) => variant(name, takesArguments, given),
    forType: () => self,
    withTypes: () => self,
  });
}
