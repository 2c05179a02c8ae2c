import type { AccessOptions } from "../access/read-write.js";
import type { Scope } from "../access/scope.js";
import type { Annotation } from "../annotations/annotation.js";
import type { ElementMethods } from "../compiled/contract-1.js";
import { Code, fail } from "../errors.js";
import type { ClassInfo, MemberInfo } from "../introspection/info.js";
import type { Run } from "../members/member.js";

/** What one member of a wrapper does. Its type holds the whole definition, for the transformer. */
export interface Binding<
  Kind extends string = string,
  Selector = Annotation | undefined,
  Options = BindingOptions,
  Parts = { readonly [name: string]: Binding },
> {
  readonly kind: Kind;
  readonly annotation: Selector;
  readonly options: Options;
  /** The bindings inside an element or a property. */
  readonly parts: Parts;
  /** Prepares the binding for one class. */
  readonly "~link": (scope: Scope, generated?: ElementMethods) => Run;
  /** What generated code needs of it. Undefined if it selects other members than the build saw. */
  readonly "~values"?: (scope: Scope, members?: readonly number[]) => unknown;
}

/** A function that is prepared for one member. It may return `skip`. */
export type Prepared = {
  // As a method, it takes a function of any parameters: the framework knows what it passes.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  pass(value: any, ...extra: any[]): unknown;
}["pass"];

/** Every option that some binding takes. */
export interface BindingOptions<Args = never> extends AccessOptions {
  /** Computes a member's key from its annotation's arguments and its name. */
  readonly key?: (args: Args, name: string) => string;
  /**
   * Runs once for each class and member, on first use. It gives a function for the member's values,
   * or `undefined` to pass them as they are, or `skip` to leave the member out.
   */
  readonly prepare?: (member: MemberInfo<Args>, owner: ClassInfo) => Prepared | symbol | undefined;
  /** What `constant` returns. */
  readonly constant?: unknown;
  /** Serves a class that has no such member: a value, or a function of the origin and arguments. */
  readonly fallback?:
    | ((origin: never, ...args: never[]) => unknown)
    | string
    | number
    | boolean
    | bigint
    | symbol
    | object
    | null
    | undefined;
}

export type { None } from "../none.js";

export type ArgsOf<A> = A extends Annotation<string, infer Args> ? Args : never;

/** `O`, with no option but those in `Names`. */
export type Only<O, Names extends keyof BindingOptions, A = never> = O &
  Pick<BindingOptions<ArgsOf<A>>, Names> &
  NoInfer<Record<Exclude<keyof O, Names>, "is not an option of this binding">>;

/** Builds a binding whose `link` gets it back with its types widened. */
export function binding<Kind extends string, Selector, Options, Parts>(
  shape: Omit<Binding<Kind, Selector, Options, Parts>, "~link">,
  link: (binding: Binding, scope: Scope, generated?: ElementMethods) => Run,
): Binding<Kind, Selector, Options, Parts> {
  const made = {
    ...shape,
    "~link": (scope: Scope, generated?: ElementMethods): Run =>
      link(made as Binding, scope, generated),
  };
  return made;
}

function isAnnotation(value: unknown): value is Annotation {
  return "~annotation" in Object(value);
}

export function requireAnnotation<A>(kind: string, value: A): A {
  return isAnnotation(value)
    ? value
    : fail(Code.BadArgument, `Give ${kind}() an annotation. Is there a circular import?`);
}

/** The shape of a binding that has no annotation and no parts. */
export function leaf<Kind extends string, Options>(kind: Kind, options: Options) {
  return { kind, annotation: undefined, options, parts: {} };
}

/** Reads `(annotation, options?)` or, as an element has it, `(options?)`. */
export function selectorAndOptions(kind: string, given: unknown[]): Omit<Binding, "~link"> {
  const [first, second] = given;
  if (given.length === 0 || (typeof first === "object" && first && !isAnnotation(first))) {
    return leaf(kind, first ?? {});
  }
  return { ...leaf(kind, second ?? {}), annotation: requireAnnotation(kind, first as Annotation) };
}
