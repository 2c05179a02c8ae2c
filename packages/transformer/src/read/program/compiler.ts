import type ts from "typescript";

type Guard = Extract<keyof typeof ts, `is${string}`>;

/** The parts of the compiler's module that reading uses. TypeScript 7 has them under these names. */
export type Syntax = Pick<typeof ts, Guard | "SyntaxKind" | "SymbolFlags" | "TypeFlags">;

export type Checker = Pick<
  ts.TypeChecker,
  | "getAliasedSymbol"
  | "getAnyType"
  | "getAwaitedType"
  | "getBaseConstraintOfType"
  | "getBaseTypes"
  | "getBigIntType"
  | "getBooleanType"
  | "getDeclaredTypeOfSymbol"
  | "getExportSymbolOfSymbol"
  | "getExportsOfModule"
  | "getImmediateAliasedSymbol"
  | "getIndexInfosOfType"
  | "getIndexTypeOfType"
  | "getNeverType"
  | "getNonNullableType"
  | "getNumberType"
  | "getPropertiesOfType"
  | "getPropertyOfType"
  | "getReturnTypeOfSignature"
  | "getSignatureFromDeclaration"
  | "getSignaturesOfType"
  | "getStringType"
  | "getSymbolAtLocation"
  | "getTypeArguments"
  | "getTypeAtLocation"
  | "getTypeOfSymbol"
  | "getUndefinedType"
  | "getVoidType"
  | "isTupleType"
  | "isTypeAssignableTo"
  | "typeToString"
>;

/** One program of one compiler, as reading sees it. */
export interface Compiler {
  readonly ts: Syntax;
  /** Reached lazily, so that a program with no candidate class never makes one. */
  readonly checker: Checker;
  /** The tsconfig's folder. */
  readonly directory: string;
  readonly options: {
    readonly experimentalDecorators: boolean;
    readonly emitsDesignTypes: boolean;
    readonly strictNullChecks: boolean;
    readonly keepsImports: boolean;
    readonly removeComments: boolean;
    /** Whether a relative import may leave out its extension. */
    readonly resolvesBareNames: boolean;
    /** Older targets turn a `#private` field into a WeakMap entry for every object. */
    readonly hasNativePrivateFields: boolean;
  };
  declarationsOf(symbol: ts.Symbol): readonly ts.Declaration[];
  /** The members of a union or an intersection, or the placeholders of a template literal type. */
  partsOf(type: ts.Type): readonly ts.Type[];
  /** For each item of a tuple, one of `itemFlags`. */
  tupleFlags(type: ts.Type): readonly number[];
  /** For each item of a tuple, the label or parameter that it comes from. */
  tupleLabels(type: ts.Type): readonly (ts.Node | undefined)[];
  /** The `string` of `Uppercase<string>`. */
  operandOf(type: ts.Type): ts.Type;
  /** What a mapped type maps over. Undefined for any other type. */
  mappedKeysOf(type: ts.Type): ts.Type | undefined;
  /** A union as it was written, where some of its members were unions with names. */
  originOf(type: ts.Type): ts.Type | undefined;
  /** How many type arguments a class takes, those of the functions around it included. */
  parameterCountOf(type: ts.Type): number;
  /** Whether it is the `any` that stands for a type which the checker could not work out. */
  isErrorType(type: ts.Type): boolean;
  /** The same files under another checker. */
  withStrictNullChecks(): Compiler;
  fileAt(fileName: string): ts.SourceFile | undefined;
  fileExists(fileName: string): boolean;
  valueInScope(name: string, location: ts.Node): ts.Symbol | undefined;
  typeInScope(name: string, location: ts.Node): ts.Symbol | undefined;
  /** The type alias that a type was written as. */
  aliasOf(type: ts.Type): ts.Symbol | undefined;
  /** All files but the compiler's own libraries. */
  files(): readonly ts.SourceFile[];
  isLibrary(file: ts.SourceFile): boolean;
  /** Resolves a module from the tsconfig's folder. */
  resolveModule(specifier: string): ts.SourceFile | undefined;
  importsOf(file: ts.SourceFile): readonly ts.SourceFile[];
}
