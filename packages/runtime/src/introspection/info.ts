/** The records that describe a class to framework code. */
import type { Annotation } from "../annotations/annotation.js";
import type { Class } from "../converters/token.js";
import type { MemberType } from "./member-type.js";

/** A class, member or parameter. Its annotations are in written order, a base's first. */
export interface Annotated {
  /** Its doc comment or, for a parameter, the text of `@param`. It takes the tsconfig option `docs`. */
  readonly doc?: string | undefined;
  readonly annotations: readonly { readonly name: string; readonly args: readonly unknown[] }[];
  /** The arguments of each use of an annotation. */
  argsOf<Args>(annotation: Annotation<string, Args>): readonly Args[];
}

/** A parameter of a method or constructor. */
export interface ParameterInfo extends Annotated {
  /** Empty for a destructuring pattern. */
  readonly name: string;
  readonly index: number;
  /** For a rest parameter, the type of one item. */
  readonly type: MemberType;
  /** It has a `?` or a default value, or is a rest parameter. */
  readonly optional: boolean;
  readonly rest: boolean;
  /** Its default value, where that is a constant: a literal, an enum member, or a list of those. */
  readonly default?: { readonly value: unknown } | undefined;
}

/** An annotated member. */
export interface MemberInfo<Args = readonly unknown[]> extends Annotated {
  /** Without `#`. */
  readonly name: string;
  readonly kind: "field" | "accessor" | "method";
  readonly isStatic: boolean;
  /** The annotation that it was selected by, and its arguments. In `members`, the first. */
  readonly annotation: string;
  readonly args: Args;
  /**
   * The type of the member's value or, for a method with one parameter, of that parameter. Undefined
   * where plain mode was not told it. For what a method returns, use `result`.
   */
  readonly type: MemberType | undefined;
  /** A method's parameters. Other members have none. */
  readonly parameters: readonly ParameterInfo[];
  /** The type of what `get` returns. For what `set` takes, use `type`. */
  readonly result: MemberType;
  /** Whether `get` works, and whether `set` does. */
  readonly isReadable: boolean;
  readonly isWritable: boolean;
  /** Whether it is a field with an initialiser. */
  readonly hasDefault: boolean;
  /** Its initialiser's value, where that is a constant: a literal, an enum member, or a list of those. */
  readonly default?: { readonly value: unknown } | undefined;
  /** Reads the value, or calls the method. For a static member, `origin` may be the class. */
  readonly get: (origin: object, ...args: unknown[]) => unknown;
  readonly set: (origin: object, value: unknown) => void;
}

/** A class, with all that it inherits. What was not recorded is an error when it is asked for. */
export interface ClassInfo<Instance extends object = object> extends Annotated {
  readonly name: string;
  readonly class: Class<Instance>;
  /** Each annotated member, once. */
  readonly members: readonly MemberInfo[];
  /** Those of its constructor, or of the constructor that it inherits. */
  readonly parameters: readonly ParameterInfo[];
  /** Calls `new` on the class, with values for `parameters`. */
  construct(...args: unknown[]): Instance;
  /** The members that carry an annotation, in the order of `listOf`. */
  membersWith<Args>(annotation: Annotation<string, Args>): readonly MemberInfo<Args>[];
}
