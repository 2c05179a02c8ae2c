import type { Marker } from "./marker.js";
import type { Problem } from "./problems.js";
import type { Shape } from "./shape.js";
import { isSpan, textOf, type Code, type Reference, type Span } from "./source.js";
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
  /** A name that the type needs, and that does not resolve. */
  readonly unresolved?: string | undefined;
  /** A subclass has changed the type, by an override or a type argument, so it is checked again. */
  readonly isFixedLater?: boolean;
  /** Set where an annotation asks for full types. */
  readonly shape?: Shape | undefined;
  /** The shape names something that is not in scope at the top level of the file. */
  readonly isShapeLocal?: boolean;
}

/** What a declaration says besides its type. */
export interface Notes {
  /** Its initialiser as JavaScript, where that is a constant. */
  readonly constant?: string | undefined;
  readonly doc?: string | undefined;
}

export interface Parameter extends Notes {
  /** Undefined for a destructuring pattern. */
  readonly name: string | undefined;
  readonly declared: Declared;
  readonly optional: boolean;
  readonly rest: boolean;
  readonly tags: readonly Tag[];
}

/** What `.on`, `.forType` and `.withTypes` have said of an annotation. */
export interface Rules {
  readonly places: readonly string[] | undefined;
  readonly forType: Type | undefined;
  readonly withTypes: boolean;
}

/** One use of an annotation, or of a decorator that `named` selects. */
export interface Tag {
  readonly annotation: string;
  readonly span: Span;
  /** Evaluates to the tag at run time. Empty for all but the first part of a `combine`. */
  readonly code: Code;
  readonly rules?: Rules;
  /** The first argument if it is a known string; null if it is certainly no string. */
  readonly key: string | null | undefined;
  /** How many leading arguments of a `named` decorator could be copied, if not all. */
  readonly copied?: number | undefined;
  /** For `@Field`, where its argument can be read. */
  readonly field?: FieldOptions | undefined;
  /** For `@Check`, the type that its function or schema takes. */
  readonly checks?: { readonly type: Type; readonly isSchema: boolean } | undefined;
}

/** What the argument of `@Field` says. */
export interface FieldOptions {
  readonly key: string | undefined;
  readonly hasGroups: boolean;
  /** Who handles each direction: the JSON entry, a function of the user's, or nobody. */
  readonly decode: "ours" | "custom" | "none";
  readonly encode: "ours" | "custom" | "none";
}

export interface Member extends Notes {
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
  /** It is a field with an initialiser. */
  readonly hasDefault: boolean;
  /** A base declares the member, and this class only fixes its types. */
  readonly isInherited?: boolean;
  /** Set for a field or accessor that may hold a function. `method` is the member seen as a method. */
  readonly callable?:
    { readonly method: Member | undefined; readonly isCertain: boolean } | undefined;
}

export interface MarkerUse {
  readonly marker: Marker;
  /** Where problems of the class as a whole are shown. */
  readonly span: Span;
  /** Undefined where the class only inherits the marker. */
  readonly reference: Reference | undefined;
  /** A base has the marker too, and so has checked its own members and holds the wrapper's field. */
  readonly isInherited: boolean;
  /** The getter that the class would inherit is that of another marker. */
  readonly isDisplaced?: boolean;
  /** The class is abstract, and only inherits or is selected for the marker, so members may be missing. */
  readonly isLenient: boolean;
}

/**
 * What becomes of one of our decorators in the output:
 *
 * - "erased": it is evaluated on the class's first use. This is the usual case.
 * - "captured": its arguments may have side effects or change, as in `@Key(nextId())`, so a static
 *   block evaluates it as the class is defined.
 * - "kept": it stays as it is written, because moving it would change the order of evaluation among
 *   other people's decorators.
 */
export type Fate = "erased" | "captured" | "kept";

export interface OurDecorator {
  readonly span: Span;
  readonly expression: Span;
  readonly fate: Fate;
  /** What takes its place, where a decorator has to stand there. */
  readonly standIn?: "empty" | "check" | undefined;
  /** The members on both sides would join without it. */
  readonly separate: boolean;
}

export interface ConstructorSyntax {
  readonly body: Span;
  /** The constructor may `return` before its last statement. */
  readonly hasOtherExits: boolean;
  readonly returns: readonly { readonly span: Span; readonly value: Span | undefined }[];
  /** The names that it declares, which hide those outside. */
  readonly names: ReadonlySet<string>;
}

/** The places in a class's text that its edits need. */
export interface ClassSyntax {
  /** From just inside `{` through `}`. */
  readonly body: Span;
  readonly text: string;
  /** The statement that is or holds the class, and the position of the list that it is in. */
  readonly statement: Span & { readonly list: number; readonly isDeclaration: boolean };
  /** The statement of the file itself that is or holds the class. */
  readonly topStatement: Span;
  readonly decorators: readonly OurDecorator[];
  /** Whether any decorator is left in the output, and whether one may replace the class. */
  readonly staysDecorated: boolean;
  readonly mayBeReplaced: boolean;
  /** The computed keys that cannot be evaluated a second time, by their start. */
  readonly capturedKeys: ReadonlySet<number>;
  /** An expression without effects that has `$compiled`, if the class holds one. */
  readonly entry: Span | undefined;
  /** A captured argument names the class, so it must wait for the static members. */
  readonly registersLast: boolean;
  /** How a static block names the class. */
  readonly self: string;
  readonly ownConstructor: ConstructorSyntax | undefined;
}

export interface OriginClass {
  readonly name: string;
  readonly doc: string | undefined;
  readonly span: Span;
  readonly isAbstract: boolean;
  /** Some base cannot be seen, and may add members when the class is defined. */
  readonly isOpen: boolean;
  readonly markers: readonly MarkerUse[];
  /** The `named` spellings that its markers use. */
  readonly spellings: readonly string[];
  /** The members of each base, base first, with this class's type arguments filled in. */
  readonly inherited: readonly (readonly Member[])[];
  /** Its bases' members that `named` selects, where those bases were built without looking for them. */
  readonly borrowed: readonly (readonly Member[])[];
  readonly members: readonly Member[];
  /** Members that it does not annotate, and that change a base's or may get an annotation later. */
  readonly unannotated: readonly Member[];
  /** Members with other people's decorators alone. Only their order is recorded. */
  readonly others: readonly Pick<Member, "name" | "isStatic" | "span">[];
  /** The annotations that users' own decorators may apply, along the chain. */
  readonly composed: ReadonlySet<string>;
  /** The keys of the members whose full types are recorded, along the chain. */
  readonly typed: ReadonlySet<string>;
  /** The annotations on the class itself. */
  readonly tags: readonly Tag[];
  /** The parameters of its constructor, where it records them, and else those that a base records. */
  readonly parameters: readonly Parameter[] | undefined;
  readonly constructorParameters: readonly Parameter[] | undefined;
  /** What it and its subclasses record of their constructors. */
  readonly records: "nothing" | "names" | "types";
  /** What is wrong with its annotations, whichever markers it has. */
  readonly problems: readonly Problem[];
  /** A digest of the annotations along the chain. */
  readonly id: string;
  /** The id of the nearest base that has members. */
  readonly after: string | undefined;
  readonly syntax: ClassSyntax;
}

export function groupsOf(origin: OriginClass): (readonly Member[])[] {
  return [...origin.inherited, ...origin.borrowed, origin.members];
}

export function hasMembers({ members, borrowed, unannotated }: OriginClass): boolean {
  return members.length + borrowed.length + unannotated.length > 0;
}

/** Every type that a class records, with its place for a message. */
export function declaredIn({ name, span, members, unannotated, parameters = [] }: OriginClass) {
  const ofParameters = (owner: string, all: readonly Parameter[], span: Span) =>
    all.map(({ name, declared }, index) => ({
      where: `parameter ${name ?? index} of ${owner}`,
      span,
      declared,
    }));
  return [
    ...ofParameters(`the constructor of ${name}`, parameters, span),
    ...[...members, ...unannotated].flatMap(({ span, declared, ...member }) => {
      const where = `${name}.${member.name}`;
      const all = [...member.parameters, ...(member.callable?.method?.parameters ?? [])];
      const others = all.filter((each) => each.declared !== declared);
      return [{ where, span, declared }, ...ofParameters(where, others, span)];
    }),
  ];
}

/** The text of a name that generated code takes from the class's own text, or spells itself. */
export function nameIn({ text, body }: ClassSyntax, code: Code): string {
  const start = body.end - text.length;
  const written = (span: Span) =>
    span.start < start ? `@${span.start}` : text.slice(span.start - start, span.end - start);
  return code.map((part) => (isSpan(part) ? written(part) : textOf(part))).join("");
}
