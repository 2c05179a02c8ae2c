declare const brand: unique symbol;

/** A compiler's type. Outside `read` it is only passed back to {@link TypeQueries}. */
export interface Type {
  readonly [brand]: true;
}

export type Primitive = "string" | "number" | "boolean" | "bigint";

/** A type's run-time stand-in, as the build sees it. */
export interface Token {
  /** As the user would write it in `.add(..)`. */
  readonly name: string;
  /** A primitive's name, "void", "any" for `Object`, or a class's identity. */
  readonly id: unknown;
  /** Its own id, then those of its bases. */
  readonly lineage: readonly unknown[];
  readonly instance: Type;
}

export interface SignatureParameter {
  readonly name: string;
  /** For a rest parameter, the type of one item. */
  readonly type: Type;
  readonly optional: boolean;
  readonly rest: boolean;
  /** The compiler's node, where the parameter is written out somewhere. */
  readonly declaration?: unknown;
}

export interface Signature {
  readonly parameters: readonly SignatureParameter[];
  readonly result: Type;
  /** Its types depend on the call, so they are not checked. */
  readonly isGeneric: boolean;
}

export type Category = Primitive | "void" | "null" | "any" | "never" | "other";

/** All that planning asks about types. */
export interface TypeQueries {
  readonly any: Type;
  fits(source: Type, target: Type): boolean;
  text(type: Type): string;
  /** The members of a union, or the type itself. */
  alternatives(type: Type): readonly Type[];
  /** Of one alternative. "any" covers `unknown`, and "void" covers `undefined`. */
  category(type: Type): Category;
  isTypeParameter(type: Type): boolean;
  /** What a promise resolves to; undefined for anything else. */
  promised(type: Type): Type | undefined;
  /** The token that every value has, `null` and `undefined` aside. */
  token(type: Type): Token | undefined;
  /** The value of a literal type or an enum's member. */
  literal(type: Type): string | number | boolean | undefined;
  properties(type: Type): readonly { readonly name: string }[];
  property(type: Type, name: string): Type | undefined;
  signatures(type: Type): readonly Signature[];
  /** The type of an array's items. */
  item(type: Type): Type | undefined;
  /** The type under a key of a record; without a key, under any key. */
  valueAt(type: Type, key: string | undefined): Type | undefined;
  /** The same, without the `undefined` that stands for an optional key's absence. */
  presentValueAt(type: Type, key: string | undefined): Type | undefined;
  requiredKeys(type: Type): readonly string[];
  /** The types under each of a record's own keys. */
  values(type: Type): readonly Type[];
}

export function primitiveOf(token: Token | undefined): Primitive | undefined {
  return (["string", "number", "boolean", "bigint"] as const).find((name) => name === token?.id);
}
