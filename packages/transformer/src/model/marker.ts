import type { Signature, Token, Type } from "./types.js";

export { labelOf, namedPrefix } from "./rules.js";

export interface Conversion {
  /** The target of `to`, or the source of `from`. Undefined where the type does not say. */
  readonly token: Token | undefined;
  /** The registry's converters. Undefined where the type does not list them. */
  readonly pairs: readonly { readonly source: Token; readonly target: Token }[] | undefined;
}

export type Filter =
  | { readonly kind: "at"; readonly index: number }
  | { readonly kind: "named" | "with"; readonly name: string }
  | { readonly kind: "ofType"; readonly token: Token }
  /** A test of the user's, which only the runtime can run. */
  | { readonly kind: "where" }
  | { readonly kind: "and" | "or"; readonly left: Filter; readonly right: Filter };

export type ArgumentRule = { readonly to: Filter | undefined } & (
  | { readonly kind: "param"; readonly index: number; readonly convert: Conversion | undefined }
  | { readonly kind: "fixed" | "computed"; readonly type: Type }
);

export interface Binding {
  readonly kind: string;
  readonly name: string;
  /** The wrapper member's name, then the names that lead here through elements and properties. */
  readonly path: readonly string[];
  /** Its name is a symbol, which generated code has no way to spell. */
  readonly isSymbol: boolean;
  readonly annotation: string | undefined;
  /** The wrapper member's own signature. */
  readonly signature: Signature;
  readonly result?: Conversion | undefined;
  readonly value?: Conversion | undefined;
  readonly args?: readonly ArgumentRule[] | undefined;
  readonly hasKeyFunction: boolean;
  readonly hasPrepare: boolean;
  /** Its annotation asks for full types. */
  readonly withTypes: boolean;
  readonly fallback?: Type | undefined;
  readonly parts: readonly Binding[];
}

/** A marker's definition, as its type gives it. */
export interface Marker {
  readonly kind: "interface" | "class" | "function";
  readonly getter: string;
  readonly wrapper: Type;
  readonly bindings: readonly Binding[];
  readonly hasOnCreate: boolean;
  /** It is `@Json`, whose classes get a decoder and an encoder in place of an adapter. */
  readonly isJson: boolean;
  /** Whether it has the `create` option, and that binding where its type shows it. */
  readonly hasCreate: boolean;
  readonly create: Binding | undefined;
  /** Abstract members of the wrapper class that have no binding. */
  readonly unimplemented: readonly string[];
}

export function allBindings(bindings: readonly Binding[]): Binding[] {
  return bindings.flatMap((binding) => [binding, ...allBindings(binding.parts)]);
}
