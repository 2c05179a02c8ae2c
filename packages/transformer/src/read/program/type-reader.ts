import type ts from "typescript";
import { memo } from "../../model/memo.js";
import type { Category, Signature, Token, Type, TypeQueries } from "../../model/types.js";
import type { Compiler } from "./compiler.js";

// The one place where the compiler's types become opaque, and back.
export const opaque = (type: ts.Type) => type as unknown as Type;
export const real = (type: Type) => type as unknown as ts.Type;

// These enums have the same values in every supported compiler.
const [callSignature, constructSignature] = [0, 1] as [ts.SignatureKind, ts.SignatureKind];
const [stringIndex, numberIndex] = [0, 1] as [ts.IndexKind, ts.IndexKind];
const noTruncation = 1 as ts.TypeFormatFlags;

const builtInTokens: Readonly<Record<string, Category | undefined>> = {
  StringConstructor: "string",
  NumberConstructor: "number",
  BooleanConstructor: "boolean",
  BigIntConstructor: "bigint",
  ObjectConstructor: "any",
  VoidToken: "void",
};

/** Answers questions about types. Answers are remembered: with TypeScript 7 each is a round trip. */
export class TypeReader implements TypeQueries {
  constructor(private readonly compiler: Compiler) {}

  private get checker() {
    return this.compiler.checker;
  }

  get any(): Type {
    return opaque(this.checker.getAnyType());
  }

  at(node: ts.Node): Type {
    return opaque(this.checker.getTypeAtLocation(node));
  }

  ofSymbol(symbol: ts.Symbol): Type {
    return opaque(this.checker.getTypeOfSymbol(symbol));
  }

  private readonly fitting = memo((source: Type) =>
    memo((target: Type) => this.checker.isTypeAssignableTo(real(source), real(target))),
  );

  fits(source: Type, target: Type): boolean {
    return source === target || this.fitting(source)(target);
  }

  readonly text = memo((type: Type) =>
    this.checker.typeToString(real(type), undefined, noTruncation),
  );

  readonly alternatives = memo((type: Type): readonly Type[] =>
    this.has(type, "Union") ? this.compiler.partsOf(real(type)).map(opaque) : [type],
  );

  readonly category = memo((type: Type): Category => {
    if (this.has(type, "Any", "Unknown")) return "any";
    if (this.has(type, "Never")) return "never";
    if (this.has(type, "Null")) return "null";
    if (this.has(type, "Void", "Undefined")) return "void";
    if (this.has(type, "StringLike")) return "string";
    if (this.has(type, "NumberLike")) return "number";
    if (this.has(type, "BooleanLike")) return "boolean";
    if (this.has(type, "BigIntLike")) return "bigint";
    // A branded primitive is an intersection.
    const parts = this.has(type, "Intersection") ? this.compiler.partsOf(real(type)) : [];
    return parts.map((part) => this.category(opaque(part))).find((c) => c !== "other") ?? "other";
  });

  /** The alternatives other than `null` and `undefined`. */
  present(type: Type): Type[] {
    return this.alternatives(type).filter((each) => !/void|null/.test(this.category(each)));
  }

  isTypeParameter(type: Type): boolean {
    return this.has(type, "TypeParameter");
  }

  readonly promised = memo((type: Type): Type | undefined => {
    if (!this.has(type, "Object", "Intersection") || !this.property(type, "then")) return undefined;
    const awaited = this.checker.getAwaitedType(real(type));
    return awaited && awaited !== real(type) ? opaque(awaited) : undefined;
  });

  readonly token = memo((type: Type): Token | undefined => {
    const tokens = this.present(type).map((each) => this.tokenOfOne(each));
    return tokens.every((token) => token?.id === tokens[0]?.id) ? tokens[0] : undefined;
  });

  /** The token that a value of this type is: `Number` for `NumberConstructor`. */
  readonly asToken = memo((type: Type): Token | undefined => {
    const builtIn = builtInTokens[real(type).getSymbol()?.name ?? ""];
    if (builtIn) return this.builtIn(builtIn);
    const prototype = this.property(type, "prototype");
    return prototype && this.category(prototype) === "other" ? this.token(prototype) : undefined;
  });

  readonly signatures = memo((type: Type) => this.signaturesOf(type, callSignature));

  readonly constructors = memo((type: Type) => this.signaturesOf(type, constructSignature));

  private signaturesOf(type: Type, kind: ts.SignatureKind): readonly Signature[] {
    return this.checker
      .getSignaturesOfType(real(this.nonNullable(type)), kind)
      .map((signature) => ({
        parameters: signature.getParameters().flatMap((symbol) => this.parametersFor(symbol)),
        result: opaque(this.checker.getReturnTypeOfSignature(signature)),
        isGeneric: !!signature.getTypeParameters()?.length,
      }));
  }

  readonly item = memo((type: Type) => this.indexed(type, numberIndex));

  private readonly anyValue = memo((type: Type) => this.indexed(type, stringIndex));

  valueAt(type: Type, key: string | undefined): Type | undefined {
    return (key === undefined ? undefined : this.fields(type).get(key)) ?? this.anyValue(type);
  }

  presentValueAt(type: Type, key: string | undefined): Type | undefined {
    const value = this.valueAt(type, key);
    const mayBeAbsent = key === undefined || !this.requiredKeys(type).includes(key);
    const isNullable = value && this.alternatives(value).some((each) => this.has(each, "Null"));
    return value && mayBeAbsent && !isNullable ? this.nonNullable(value) : value;
  }

  private readonly fields = memo(
    (type: Type) => new Map(this.properties(type).map((each) => [each.name, this.ofSymbol(each)])),
  );

  requiredKeys(type: Type): readonly string[] {
    return this.properties(type).flatMap((each) => (this.isOptional(each) ? [] : [each.name]));
  }

  values(type: Type): readonly Type[] {
    return [...this.fields(type).values()];
  }

  isOptional(symbol: ts.Symbol): boolean {
    return !!(symbol.flags & this.compiler.ts.SymbolFlags.Optional);
  }

  readonly properties = memo((type: Type): readonly ts.Symbol[] =>
    this.checker.getPropertiesOfType(real(this.nonNullable(type))),
  );

  private readonly propertyTypes = memo((type: Type) =>
    memo((name: string) => {
      const symbol = this.checker.getPropertyOfType(real(type), name);
      return symbol && this.ofSymbol(symbol);
    }),
  );

  property(type: Type | undefined, name: string): Type | undefined {
    return type && this.propertyTypes(type)(name);
  }

  readonly nonNullable = memo((type: Type) =>
    this.has(type, "Union") ? opaque(this.checker.getNonNullableType(real(type))) : type,
  );

  literal(type: Type | undefined): string | number | boolean | undefined {
    if (type && this.has(type, "BooleanLiteral")) return this.text(type) === "true";
    const isLiteral = type && this.has(type, "StringLiteral", "NumberLiteral");
    return isLiteral
      ? (real(type) as ts.StringLiteralType | ts.NumberLiteralType).value
      : undefined;
  }

  string(type: Type | undefined): string | undefined {
    const value = this.literal(type);
    return typeof value === "string" ? value : undefined;
  }

  tuple(type: Type | undefined): readonly Type[] | undefined {
    const isFixed = type && this.checker.isTupleType(real(type));
    if (!isFixed || this.literal(this.property(type, "length")) === undefined) return undefined;
    return this.checker.getTypeArguments(real(type) as ts.TypeReference).map(opaque);
  }

  has(type: Type, ...flags: (keyof typeof ts.TypeFlags)[]): boolean {
    return flags.some((flag) => real(type).flags & this.compiler.ts.TypeFlags[flag]);
  }

  private indexed(type: Type, kind: ts.IndexKind): Type | undefined {
    const found = this.checker.getIndexTypeOfType(real(this.nonNullable(type)), kind);
    return found && opaque(found);
  }

  private parametersFor(symbol: ts.Symbol): Signature["parameters"] {
    const node = this.compiler.declarationsOf(symbol)[0] as ts.ParameterDeclaration | undefined;
    const { name } = symbol;
    const type = this.ofSymbol(symbol);
    if (!node?.dotDotDotToken) {
      return [{ name, type, optional: !!(node?.questionToken ?? node?.initializer), rest: false }];
    }
    const spread = this.tuple(type)?.map((each) => ({ type: each, optional: false, rest: false }));
    const items = spread ?? [{ type: this.item(type) ?? this.any, optional: true, rest: true }];
    return items.map((item) => ({ name, ...item }));
  }

  private tokenOfOne(type: Type): Token | undefined {
    const category = this.category(type);
    if (category !== "other") return category === "never" ? undefined : this.builtIn(category);
    if (this.isTypeParameter(type)) {
      const constraint = this.checker.getBaseConstraintOfType(real(type));
      return constraint && constraint !== real(type) ? this.token(opaque(constraint)) : undefined;
    }
    if (this.has(type, "Intersection")) {
      const parts = this.compiler.partsOf(real(type)).map((part) => this.tokenOfOne(opaque(part)));
      return parts.find((token) => token && token.id !== "any");
    }
    // Tuples and readonly arrays are arrays at run time, and `slice` returns their plain form.
    const isList = this.checker.isTupleType(real(type)) || this.nameOf(type) === "ReadonlyArray";
    const slice = isList ? this.property(type, "slice") : undefined;
    const named = real((slice && this.signatures(slice)[0]?.result) ?? type).getSymbol();
    const symbol = named && (this.mutableTwin(named) ?? named);
    const { Class, Variable } = this.compiler.ts.SymbolFlags;
    if (!symbol || !(symbol.flags & (Class | Variable)) || symbol.name === "Function") return;
    if (symbol.name === "Object") return this.builtIn("any");
    // `typeof Box` has the symbol of Box, and an interface may share its name with any constant.
    const statics = this.ofSymbol(symbol);
    if (statics === type || !this.property(statics, "prototype")) return undefined;
    return { name: symbol.name, id: symbol, instance: type, lineage: this.lineage(symbol) };
  }

  /** `Map` for `ReadonlyMap`, and `Set` for `ReadonlySet`. */
  private mutableTwin(symbol: ts.Symbol): ts.Symbol | undefined {
    const name = /^Readonly(Map|Set)$/.exec(symbol.name)?.[1];
    const [declaration] = name ? this.compiler.declarationsOf(symbol) : [];
    const isBuiltIn = name && declaration && this.compiler.isLibrary(declaration.getSourceFile());
    return isBuiltIn ? this.compiler.valueInScope(name, declaration) : undefined;
  }

  private nameOf(type: Type): string | undefined {
    return real(type).getSymbol()?.name;
  }

  private readonly lineage = memo((symbol: ts.Symbol): readonly unknown[] => {
    const declared = this.checker.getDeclaredTypeOfSymbol(symbol);
    const bases = this.has(opaque(declared), "Object")
      ? this.checker.getBaseTypes(declared as ts.InterfaceType)
      : [];
    const parts = bases.flatMap((base) =>
      this.has(opaque(base), "Intersection") ? this.compiler.partsOf(base) : [base],
    );
    const symbols = parts.flatMap((base) => base.getSymbol() ?? []);
    return [...new Set([symbol, ...symbols.flatMap((base) => this.lineage(base)), "any"])];
  });

  private readonly builtIn = memo((id: Category): Token | undefined => {
    const { checker } = this;
    const known: Partial<Record<Category, [string, () => ts.Type]>> = {
      string: ["String", () => checker.getStringType()],
      number: ["Number", () => checker.getNumberType()],
      boolean: ["Boolean", () => checker.getBooleanType()],
      bigint: ["BigInt", () => checker.getBigIntType()],
      void: ["Void", () => checker.getVoidType()],
      any: ["Object", () => checker.getAnyType()],
    };
    const [name, instance] = known[id] ?? [];
    const lineage = id === "void" ? [id] : [id, "any"];
    return name && instance ? { name, id, lineage, instance: opaque(instance()) } : undefined;
  });
}
