/**
 * Checks bindings against the wrapper's interface. Each check is `unknown` if it passes and a
 * message if not. A check looks at the wrapper's types only when the binding makes that necessary,
 * so that a wrapper may mention the `Origin` of its own marker.
 */
import type { Binding, Unchecked } from "../bindings/binding.js";
import type { Token, TypeOf } from "../converters/token.js";
import type { MemberType } from "../introspection/member-type.js";

/** A place for a binding. It tells `custom` the member's signature. */
export interface Slot<Wrapper, Name extends keyof Wrapper> extends Binding<
  string,
  unknown,
  unknown,
  unknown
> {
  readonly "~signature"?: Wrapper[Name];
}

export type Bindings<Wrapper> = { [Name in keyof Wrapper]: Slot<Wrapper, Name> };

export type Fit<Wrapper, Given, Self = never> = {
  [Name in keyof Given]: Name extends keyof Wrapper
    ? Given[Name] extends { kind: "property"; parts: infer Parts }
      ? FitProperty<{ get(): Wrapper[Name]; set(value: Wrapper[Name]): void }, Parts, Self>
      : NonNullable<Wrapper[Name]> extends Callable
        ? FitMethod<NonNullable<Wrapper[Name]>, Given[Name], Self>
        : "is a property of the wrapper: use property(..)"
    : "is not a member of the wrapper";
};

// Only this exact shape is matched without resolving the other function's types.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Callable = (...args: any[]) => any;

type Needs<Passed, Message> = [Passed] extends [true] ? unknown : Message;
type Accepts<Target, Source> = [Source] extends [Target] ? true : false;
type Result<F> = F extends (...args: never) => infer R ? R : never;
type Arguments<F> = F extends (...args: infer A) => void ? A : never;
type Returns<F, Value, Message> = [Result<F>] extends [void]
  ? unknown
  : Needs<Accepts<Result<F>, Value>, Message>;

/** `const` inference makes arrays readonly, which should not stop them from fitting. */
type Thawed<T> = T extends Callable ? T : { -readonly [K in keyof T]: Thawed<T[K]> };
type Gives<F, Value, Message> = [Value] extends [Result<F>]
  ? unknown
  : Returns<F, Thawed<Value>, Message>;

type FitProperty<Accessors, Parts, Self> = { parts: Fit<Accessors, Parts, Self> };

type FitMethod<F, B, Self> =
  B extends Binding<infer Kind, infer Selector, infer Options, infer Parts>
    ? // While it infers, the checker tries `string` as the kind, and would run every check at once.
      string extends Kind
      ? unknown
      : Kind extends keyof ByKind<F, Selector, Options, Parts, Self>
        ? UnlessGeneric<ByKind<F, Selector, Options, Parts, Self>[Kind]>
        : unknown
    : "is not a binding";

/**
 * A check on a generic wrapper stays undecided, and would refuse every binding. The checker takes an
 * undecided `X ? never : any` for `never`, so the second alternative fits exactly then. The build
 * checks such a marker later, with its type arguments.
 */
type UnlessGeneric<Check> =
  | Check
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  | { readonly "~unchecked"?: Unchecked<unknown extends Check ? never : any> };

interface ByKind<F, Selector, O, Parts, Self> {
  member: Placed<Selector, Self> & FitResult<() => Result<F>, O> & FitFallback<F, O>;
  setter: Placed<Selector, Self> &
    Takes<F> &
    FitValue<() => Arguments<F>[0], O> &
    FitFallback<F, O>;
  listOf: Result<F> extends readonly (infer Element)[]
    ? FitElement<Element, Parts, Selector>
    : "must return an array";
  mapOf: Result<F> extends ReadonlyMap<unknown, infer Element>
    ? Accepts<Result<F>, ReadonlyMap<never, never>> extends true
      ? FitElement<Element, Parts, Selector>
      : "must return a ReadonlyMap, not a Map"
    : "must return a ReadonlyMap";
  valuesOf: Returns<F, Record<keyof Result<F>, never>, "must return a record"> &
    FitResult<() => ValueOf<Result<F>>, O>;
  assignAll: Takes<F> & Needs<Accepts<object, Arguments<F>[0]>, "must take a record">;
  eachOf: Arguments<F>[0] extends (value: infer Value, key: never) => unknown
    ? FitResult<() => Value, O>
    : "must take a callback";
  callAll: Returns<F, never[], "must return an array"> & FitResult<() => ItemOf<Result<F>>, O>;
  constant: Gives<F, O[keyof O], "has a constant that the wrapper does not return">;
  memberName: Placed<undefined, Self> & Returns<F, string, "must return a string">;
  memberType: Placed<undefined, Self> & FitMemberType<Result<F>>;
  annotationArgs: Placed<undefined, Self> &
    Returns<F, Self extends { "~args"?: infer Args } ? Args : never, "must return the arguments">;
}

type ValueOf<R> = [keyof R] extends [never] ? unknown : R[keyof R];
type ItemOf<R> = R extends readonly (infer Item)[] ? Item : unknown;

type FitMemberType<R> = [keyof R] extends [keyof MemberType]
  ? Needs<[R] extends [string | number | boolean] ? false : true, "must return a MemberType">
  : "must return a MemberType";

type Takes<F> = Arguments<F> extends [] ? "must take a value" : unknown;

type Placed<Selector, Self> = Selector extends undefined
  ? [Self] extends [never]
    ? "needs an annotation, or belongs in an element"
    : unknown
  : unknown;

/** The type comes inside a function type, which keeps it unresolved until it is needed. */
type FitResult<Lazy, O> = O extends { result: { target: infer T extends Token } }
  ? Returns<() => Awaited<Result<Lazy>>, TypeOf<T>, "converts to a type that is not returned">
  : unknown;

type FitValue<Lazy, O> = O extends { value: { source: infer S extends Token } }
  ? Needs<Accepts<TypeOf<S>, NonNullable<Result<Lazy>>>, "converts from a type that is not taken">
  : unknown;

/** Empty fallbacks are left to the transformer: they are common on members that return `Origin`. */
type Empty = null | undefined | readonly never[];

type FitFallback<F, O> = O extends { fallback: infer Fallback }
  ? [Fallback] extends [Empty | (() => Empty)]
    ? unknown
    : Gives<
        F,
        Fallback extends Callable ? Result<Fallback> : Fallback,
        "has a fallback that the wrapper does not return"
      >
  : unknown;

type FitElement<Element, Parts, Selector> = {
  parts: Parts extends { $call: unknown }
    ? Fit<{ $call: Element }, Parts, Selector>
    : { [Name in keyof Element]: unknown } & Fit<Element, Parts, Selector>;
};
