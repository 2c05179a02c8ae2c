import type { Marker } from "./marker.js";
import type { Code, Reference, Span } from "./source.js";
import type { Signature, Token, Type } from "./types.js";

/** A declared type, and what the runtime is told about it. */
export interface Declared {
  readonly type: Type;
  readonly token: Token | undefined;
  readonly text: string;
  readonly optional: boolean;
  readonly choices?: readonly (string | number | boolean)[] | undefined;
  readonly choiceNames?: readonly string[] | undefined;
  /** How to name the token's class at run time. */
  readonly reference?: Reference | undefined;
  /** Why the token's class cannot be named. */
  readonly unreachable?: string | undefined;
  /** A subclass has fixed a type parameter, which the base's own description does not show. */
  readonly isFixedLater?: boolean;
}

export interface Parameter {
  /** Undefined for a destructuring pattern. */
  readonly name: string | undefined;
  readonly declared: Declared;
  readonly optional: boolean;
  readonly rest: boolean;
  readonly tags: readonly Tag[];
}

/** One use of an annotation, or of a decorator that `named` selects. */
export interface Tag {
  readonly annotation: string;
  readonly span: Span;
  /** Evaluates to the tag at run time. */
  readonly code: Code;
  /** The first argument if it is a known string; null if it is certainly no string. */
  readonly key: string | null | undefined;
  /** How many leading arguments of a `named` decorator could be copied, if not all. */
  readonly copied?: number | undefined;
}

export interface Member {
  /** With `#` if it is hidden; the source text if it is computed. */
  readonly name: string;
  readonly span: Span;
  /** The name of the other half of an accessor pair. */
  readonly twin?: Span | undefined;
  readonly kind: "field" | "accessor" | "method";
  readonly isStatic: boolean;
  /** A `#private` member. */
  readonly isHidden: boolean;
  /** The expression of a key that is known only at run time. */
  readonly computed?: Span | undefined;
  readonly isReadable: boolean;
  readonly isReadonly: boolean;
  /** False where the member may hold `undefined` whatever its type says. */
  readonly isAssigned: boolean;
  readonly tags: readonly Tag[];
  /** The member's `@Types(..)` expression. */
  readonly stated?: Span | undefined;
  /** For a method, its result. */
  readonly declared: Declared;
  /** What a method takes, or the one value that a field or setter does. */
  readonly parameters: readonly Parameter[];
  /** The signatures that a caller may use, for a method. */
  readonly signatures: readonly Signature[];
}

export interface MarkerUse {
  readonly marker: Marker;
  /** Where problems of the class as a whole are shown. */
  readonly span: Span;
  /** Undefined where the class only inherits the marker. */
  readonly reference: Reference | undefined;
  /** A base has it too, and so has checked its own members and holds the wrapper's field. */
  readonly isInherited: boolean;
  /** An abstract class that nobody marked by hand need not have every member. */
  readonly isLenient: boolean;
}

/** The places in a class's text that its edits need. */
export interface ClassSyntax {
  /** From just inside `{` through `}`. */
  readonly body: Span;
  readonly erased: readonly { readonly span: Span; readonly separate: boolean }[];
  /** An expression without effects that has `$compiled`, if the class holds one. */
  readonly entry: Span | undefined;
  /** An annotation's argument names the class, so it must wait for the static members. */
  readonly registersLast: boolean;
  /** How a static block names the class. */
  readonly self: string;
  readonly isDerived: boolean;
  readonly constructorBody: Span | undefined;
  readonly bareReturns: readonly Span[];
  /** Every `#name` that is visible in the class. */
  readonly hiddenNames: ReadonlySet<string>;
}

export interface OriginClass {
  readonly name: string;
  readonly span: Span;
  readonly isAbstract: boolean;
  /** Some base cannot be seen, and may add members when the class is defined. */
  readonly isOpen: boolean;
  readonly markers: readonly MarkerUse[];
  /** The `named` spellings that its markers use. */
  readonly spellings: readonly string[];
  /** The members of each base, base first, with this class's type arguments filled in. */
  readonly inherited: readonly (readonly Member[])[];
  /** The `named` members of bases that do not list them. */
  readonly borrowed: readonly (readonly Member[])[];
  readonly members: readonly Member[];
  /** A digest of the annotations along the chain. */
  readonly id: string;
  /** The id of the nearest base that has members. */
  readonly after: string | undefined;
  readonly syntax: ClassSyntax;
}

export function groupsOf(origin: OriginClass): (readonly Member[])[] {
  return [...origin.inherited, ...origin.borrowed, origin.members];
}

export function hasMembers({ members, borrowed }: OriginClass): boolean {
  return members.length > 0 || borrowed.length > 0;
}
