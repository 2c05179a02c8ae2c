/**
 * Checks bindings against the wrapper's interface. Each check gives a union of reasons, in words, or
 * `never` if it passes. A check looks at the wrapper's types only when the binding makes that
 * necessary, so that a wrapper may mention the `Origin` of its own marker.
 */
import type { Binding } from "../bindings/binding.js";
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

export type Fit<Wrapper, Given> = {
  [Name in keyof Given]: Refused<FitNamed<Wrapper, Name, Given[Name], never>>;
};

/**
 * Demands a property that is named after each reason, so that the checker's error spells it out.
 *
 * For a generic wrapper the reasons stay undecided. The checker takes an undecided `X ? never : any`
 * for `never`, so nothing is demanded then, and the build checks the marker with its type arguments.
 */
type Refused<Reasons> = {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  [Reason in `${[Reasons] extends [never] ? never : any}` & Reasons]: unknown;
};

/** The wrapper, with each property that is bound without a setter made readonly. */
export type AsBound<Wrapper, Given> = [SetterLess<Given>] extends [never]
  ? Wrapper
  : WithReadonly<Wrapper, SetterLess<Given> & keyof Wrapper>;

type SetterLess<Given> = {
  [Name in keyof Given]: Given[Name] extends { kind: "property"; parts: infer Parts }
    ? "set" extends keyof Parts
      ? never
      : Name
    : never;
}[keyof Given];

/** Keeps `Wrapper` itself where those are readonly already, or where a copy would lose a part of it. */
type WithReadonly<Wrapper, Names extends keyof Wrapper> =
  IsSame<
    Pick<Wrapper, Names>,
    { readonly [Name in keyof Pick<Wrapper, Names>]: Wrapper[Name] }
  > extends true
    ? Wrapper
    : Pick<Wrapper, keyof Wrapper> extends Wrapper
      ? Omit<Wrapper, Names> & Readonly<Pick<Wrapper, Names>>
      : Wrapper;

/** Unlike `extends`, this sees `readonly`. */
type IsSame<A, B> =
  (<T>() => T extends A ? 1 : 0) extends <T>() => T extends B ? 1 : 0 ? true : false;

// Only this exact shape is matched without resolving the other function's types.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Callable = (...args: any[]) => any;

type Needs<Passed, Reason> = [Passed] extends [true] ? never : Reason;
type Accepts<Target, Source> = [Source] extends [Target] ? true : false;
type Result<F> = F extends (...args: never) => infer R ? R : never;
type Arguments<F> = F extends (...args: infer A) => void ? A : never;
type Returns<F, Value, Reason> = [Result<F>] extends [void]
  ? never
  : Needs<Accepts<Result<F>, Value>, Reason>;

/** `const` inference makes arrays readonly, which should not stop them from fitting. */
type Thawed<T> = T extends Callable ? T : { -readonly [K in keyof T]: Thawed<T[K]> };
type Gives<F, Value, Reason> = [Value] extends [Result<F>]
  ? never
  : Returns<F, Thawed<Value>, Reason>;

/** `Self` is the annotation of the `listOf` or `mapOf` that the binding is an element of. */
type FitNamed<Wrapper, Name, B, Self> = Name extends keyof Wrapper
  ? B extends { kind: "property"; parts: infer Parts }
    ? FitParts<{ get(): Wrapper[Name]; set(value: Wrapper[Name]): void }, Parts, Self>
    : NonNullable<Wrapper[Name]> extends Callable
      ? FitMethod<NonNullable<Wrapper[Name]>, B, Self>
      : "This member is a property, not a method: bind it with property(member(..))"
  : "The wrapper has no such member: declare it there, or remove the binding";

/** The reasons of an element's or a property's bindings, each after the name of its binding. */
type FitParts<Wrapper, Parts, Self> = {
  [Name in keyof Parts]: Under<Name, FitNamed<Wrapper, Name, Parts[Name], Self>>;
}[keyof Parts];

type Under<Name, Reason> = Name extends "$call" | symbol
  ? Reason
  : `${Name & (string | number)}: ${Reason & string}`;

type FitMethod<F, B, Self> =
  B extends Binding<infer Kind, infer Selector, infer Options, infer Parts>
    ? // While it infers, the checker tries `string` as the kind, and would run every check at once.
      string extends Kind
      ? never
      : Kind extends keyof ByKind<F, Selector, Options, Parts, Self>
        ? ByKind<F, Selector, Options, Parts, Self>[Kind]
        : never
    : "This is not a binding: use member(..), custom(..) or the like";

interface ByKind<F, Selector, O, Parts, Self> {
  member: Placed<Selector, Self> | FitResult<() => Result<F>, O> | FitFallback<F, O>;
  setter:
    | Placed<Selector, Self>
    | Takes<F, "For setter, the method must take a value">
    | FitValue<() => Arguments<F>[0], O>
    | FitFallback<F, O>;
  listOf: Result<F> extends readonly (infer Element)[]
    ? FitElement<Element, Parts, Selector>
    : "For listOf, the method must return an array";
  mapOf: Result<F> extends ReadonlyMap<unknown, infer Element>
    ? Accepts<Result<F>, ReadonlyMap<never, never>> extends true
      ? FitElement<Element, Parts, Selector>
      : "For mapOf, the method must return a ReadonlyMap, not a Map"
    : "For mapOf, the method must return a ReadonlyMap; valuesOf gives a record, and listOf an array";
  valuesOf:
    | Returns<F, Record<keyof Result<F>, never>, "For valuesOf, the method must return a record">
    | FitResult<() => ValueOf<Result<F>>, O>;
  assignAll:
    | Takes<F, "For assignAll, the method must take a record">
    | Needs<Accepts<object, Arguments<F>[0]>, "For assignAll, the method must take a record">;
  eachOf: Arguments<F>[0] extends (value: infer Value, key: never) => unknown
    ? FitResult<() => Value, O>
    : "For eachOf, the method must take a callback";
  callAll:
    | Returns<F, never[], "For callAll, the method must return an array, or void">
    | FitResult<() => ItemOf<Result<F>>, O>;
  constant: Gives<F, O[keyof O], "The constant must have the type that the method returns">;
  memberName:
    InElement<Self> | Returns<F, string, "For memberName, the method must return a string">;
  memberType: InElement<Self> | FitMemberType<Result<F>>;
  annotationArgs:
    | InElement<Self>
    | Returns<
        F,
        Self extends { "~args"?: infer Args } ? Args : never,
        "For annotationArgs, the method must return the tuple that the annotation takes"
      >;
}

type ValueOf<R> = [keyof R] extends [never] ? unknown : R[keyof R];
type ItemOf<R> = R extends readonly (infer Item)[] ? Item : unknown;

type FitMemberType<R> = Needs<
  [keyof R] extends [keyof MemberType]
    ? [R] extends [string | number | boolean]
      ? false
      : true
    : false,
  "For memberType, the method must return a MemberType"
>;

type Takes<F, Reason> = Arguments<F> extends [] ? Reason : never;

type InElement<Self, Reason = "This binding belongs in an element of listOf or mapOf"> = [
  Self,
] extends [never]
  ? Reason
  : never;

type Placed<Selector, Self> = Selector extends undefined
  ? InElement<Self, "Give this binding an annotation: only one in an element goes without">
  : never;

/** The type comes inside a function type, which keeps it unresolved until it is needed. */
type FitResult<Lazy, O> = O extends { result: { target: infer T extends Token } }
  ? Returns<
      () => Awaited<Result<Lazy>>,
      TypeOf<T>,
      "Give convert.to(..) the type that the method returns"
    >
  : never;

type FitValue<Lazy, O> = O extends { value: { source: infer S extends Token } }
  ? Needs<
      Accepts<TypeOf<S>, NonNullable<Result<Lazy>>>,
      "Give convert.from(..) the type that the method takes"
    >
  : never;

/** Empty fallbacks are left to the transformer: they are common on members that return `Origin`. */
type Empty = null | undefined | readonly never[];

type FitFallback<F, O> = O extends { fallback: infer Fallback }
  ? [Fallback] extends [Empty | (() => Empty)]
    ? never
    : Gives<
        F,
        Fallback extends Callable ? Result<Fallback> : Fallback,
        "The fallback must have the type that the method returns"
      >
  : never;

type FitElement<Element, Parts, Selector> = Parts extends { $call: unknown }
  ? NonNullable<Element> extends Callable
    ? FitParts<{ $call: Element }, Parts, Selector>
    : "A lone binding makes each element a function: declare it as one, or give an object of bindings"
  : Unbound<Element, Exclude<keyof Element, keyof Parts>> | FitParts<Element, Parts, Selector>;

type Unbound<Element, Name extends keyof Element> = Name extends unknown
  ? object extends Pick<Element, Name>
    ? never
    : Under<Name, "The element needs a binding for this member">
  : never;
