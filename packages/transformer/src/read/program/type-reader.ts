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

export const itemFlags = { required: 1, optional: 2, rest: 4 };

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

  /** The members of an intersection, or the type itself. */
  intersected(type: Type): readonly Type[] {
    return this.has(type, "Intersection") ? this.compiler.partsOf(real(type)).map(opaque) : [type];
  }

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
    const parts = this.intersected(type).filter((part) => part !== type);
    return parts.map((part) => this.category(part)).find((c) => c !== "other") ?? "other";
  });

  /** The alternatives other than `null` and `undefined`. */
  present(type: Type): Type[] {
    return this.alternatives(type).filter((each) => !/void|null/.test(this.category(each)));
  }

  isTypeParameter(type: Type): boolean {
    return this.has(type, "TypeParameter");
  }

  /** Also an intersection that no value fits, such as `{ kind: "a" } & { kind: "b" }`. */
  isNever(type: Type): boolean {
    if (!this.has(type, "Intersection")) return this.has(type, "Never");
    return this.fits(type, opaque(this.checker.getNeverType()));
  }

  /** The `undefined` that stands for absence under `exactOptionalPropertyTypes`. */
  isMissing(type: Type): boolean {
    return this.has(type, "Undefined") && real(type) !== this.checker.getUndefinedType();
  }

  isCallable(type: Type): boolean {
    const symbol = real(type).getSymbol();
    if (symbol && /^(Callable|Newable|)Function$/.test(symbol.name) && this.isBuiltIn(symbol))
      return true;
    return [callSignature, constructSignature].some(
      (kind) => this.checker.getSignaturesOfType(real(type), kind).length > 0,
    );
  }

  /** A mapped type whose keys depend on a type parameter, as those of `Partial<T>` do. */
  isOpenMapped(type: Type): boolean {
    const keys = this.compiler.mappedKeysOf(real(type));
    const isOpen = (each: Type): boolean =>
      this.has(each, "Union", "Intersection", "TemplateLiteral")
        ? this.compiler.partsOf(real(each)).some((part) => isOpen(opaque(part)))
        : this.has(each, "StringMapping")
          ? isOpen(opaque(this.compiler.operandOf(real(each))))
          : this.has(each, "Instantiable");
    return !!keys && isOpen(opaque(keys));
  }

  /** Whether the compiler's own library declares it. */
  readonly isBuiltIn = memo((symbol: ts.Symbol) =>
    this.compiler.declarationsOf(symbol).some((it) => this.compiler.isLibrary(it.getSourceFile())),
  );

  /** That of its enum or alias, `null` and `undefined` aside. */
  nameOfUnion(type: Type): string | undefined {
    const symbol = this.has(type, "EnumLiteral") ? real(type).getSymbol() : undefined;
    const name = symbol?.name ?? this.aliasName(type);
    const origin = name === undefined ? this.compiler.originOf(real(type)) : undefined;
    const [only, other] = origin ? this.present(opaque(origin)) : [];
    return only && !other && this.has(only, "Union") ? this.nameOfUnion(only) : name;
  }

  /** That of its alias or interface. */
  nameOfObject(type: Type): string | undefined {
    const symbol = real(type).getSymbol();
    const isInterface = symbol && symbol.flags & this.compiler.ts.SymbolFlags.Interface;
    return isInterface ? symbol.name : this.aliasName(type);
  }

  /** `Partial` and the like say how a type was made, and not which it is. */
  private aliasName(type: Type): string | undefined {
    const alias = this.compiler.aliasOf(real(type));
    return alias && !this.isBuiltIn(alias) ? alias.name : undefined;
  }

  readonly indexes = memo((type: Type) =>
    this.checker.getIndexInfosOfType(real(type)).map((info) => ({
      key: opaque(info.keyType),
      // TypeScript 7 has it under this name.
      value: opaque((info as { valueType?: ts.Type }).valueType ?? info.type),
    })),
  );

  /** False only where an index signature certainly does not apply to a property. */
  mayBeKey(name: string, key: Type): boolean {
    if (this.category(key) === "number") return String(Number(name)) === name;
    const { texts = [""] } = real(key) as Partial<ts.TemplateLiteralType>;
    return name.startsWith(texts[0]!) && name.endsWith(texts.at(-1)!);
  }

  argumentsOf(type: Type): readonly Type[] {
    return this.checker.getTypeArguments(real(type) as ts.TypeReference).map(opaque);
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
    return this.argumentsOf(type);
  }

  /**
   * The parameters that a rest parameter of tuple type stands for. Undefined for any other type, and
   * for a tuple whose items have no fixed places.
   */
  spread(type: Type): Signature["parameters"] | undefined {
    if (!this.checker.isTupleType(real(type))) return undefined;
    const flags = this.compiler.tupleFlags(real(type));
    const isFixed = (flag: number, at: number) =>
      flag < itemFlags.rest || (flag === itemFlags.rest && at === flags.length - 1);
    if (!flags.every(isFixed)) return undefined;
    const [labels, items] = [this.compiler.tupleLabels(real(type)), this.argumentsOf(type)];
    return flags.map((flag, at) => ({
      name:
        (
          (labels[at] as ts.NamedDeclaration | undefined)?.name as
            Partial<ts.Identifier> | undefined
        )?.text ?? "",
      type: items[at]!,
      optional: flag !== itemFlags.required,
      rest: flag === itemFlags.rest,
      declaration: labels[at],
    }));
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
      const optional = !!(node?.questionToken ?? node?.initializer);
      return [{ name, type, optional, rest: false, declaration: node }];
    }
    const item = this.item(type) ?? this.any;
    return (
      this.spread(type) ?? [{ name, type: item, optional: true, rest: true, declaration: node }]
    );
  }

  private tokenOfOne(type: Type): Token | undefined {
    const category = this.category(type);
    if (category !== "other") return category === "never" ? undefined : this.builtIn(category);
    if (this.isTypeParameter(type)) {
      const constraint = this.checker.getBaseConstraintOfType(real(type));
      return constraint && constraint !== real(type) ? this.token(opaque(constraint)) : undefined;
    }
    if (this.has(type, "Intersection")) {
      const parts = this.intersected(type).map((part) => this.tokenOfOne(part));
      // Of a class and its own base, the class has the longer lineage.
      const [first, ...others] = parts.filter((token) => token && token.id !== "any");
      return others.reduce(
        (found, each) => (each!.lineage.includes(found!.id) ? each : found),
        first,
      );
    }
    // Tuples and readonly arrays are arrays at run time, and `slice` returns their plain form.
    const isList = this.checker.isTupleType(real(type)) || this.nameOf(type) === "ReadonlyArray";
    const slice = isList ? this.property(type, "slice") : undefined;
    const named = real((slice && this.signatures(slice)[0]?.result) ?? type).getSymbol();
    const symbol = named && (this.mutableTwin(named) ?? named);
    const { Class, Variable } = this.compiler.ts.SymbolFlags;
    if (!symbol || !(symbol.flags & (Class | Variable))) return undefined;
    if (/^(Function|Object)$/.test(symbol.name) && this.isBuiltIn(symbol))
      return symbol.name === "Object" ? this.builtIn("any") : undefined;
    // `typeof Box` has the symbol of Box, and an interface may share its name with any constant.
    const statics = this.ofSymbol(symbol);
    const isOwn = (each: Type | undefined) => !!each && real(each).getSymbol() === symbol;
    const makesIt = () =>
      isOwn(this.property(statics, "prototype")) ||
      this.constructors(statics).some(({ result }) => isOwn(result));
    if (statics === type || !(symbol.flags & Class || makesIt())) return undefined;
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
    const parts = bases.flatMap((base) => this.intersected(opaque(base)));
    const symbols = parts.flatMap((base) => real(base).getSymbol() ?? []);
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
