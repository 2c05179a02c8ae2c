/** Describes a member's declared type, as far as it matters for comparing it with the rules. */
import { Node, type ClassDeclaration, type Type } from "ts-morph";
import { leave } from "./model.js";
import { isOwn } from "./origins.js";

export type Kind = "string" | "number" | "boolean" | "date" | "array" | "object";

export interface Declared {
  readonly kind: Kind | "any" | "mixed";
  readonly isNullable: boolean;
  /** All its values, for literals and enums. */
  readonly values?: readonly unknown[];
  readonly item?: Declared;
  readonly owner?: ClassDeclaration;
  /** It admits less than its kind does, as an interface or a template literal does. */
  readonly isNarrow?: boolean;
}

const partsOf = (type: Type) => (type.isUnion() ? type.getUnionTypes() : [type]);
const isOpen = (type: Type) => type.isAny() || type.isUnknown();
const isDate = (type: Type) => type.getSymbol()?.getName() === "Date";
const itemOf = (type: Type) =>
  type.isArray() || type.isReadonlyArray() ? type.getTypeArguments()[0] : undefined;

export const classOfType = (type: Type) =>
  type.getSymbol()?.getDeclarations().find(Node.isClassDeclaration);

export const literalOf = (type: Type): unknown =>
  type.isBooleanLiteral() ? type.getText() === "true" : type.getLiteralValue();

export function describe(type: Type): Declared {
  const isNullable = isOpen(type) || partsOf(type).some((part) => part.isNull());
  const parts = partsOf(type).filter((part) => !part.isNull() && !part.isUndefined());
  const kinds = new Set(parts.map(kindOf));
  const [only = "mixed"] = kinds;
  const kind = kinds.size === 1 ? only : "mixed";
  const values = parts.map(literalOf);
  if (kind === "boolean" && parts.length === 2) return { kind, isNullable };
  if (!values.includes(undefined)) return { kind, isNullable, values };
  const [part] = parts;
  if (!part || parts.length > 1) return { kind: "mixed", isNullable };
  const item = itemOf(part);
  if (item) return { kind, isNullable, item: describe(item) };
  if (kind !== "object") return { kind, isNullable, isNarrow: part.isTemplateLiteral() };
  const rest = part.getStringIndexType();
  const isNarrow = part.getProperties().length > 0 || !rest || !isOpen(rest);
  return { kind, isNullable, isNarrow, owner: classOfType(part) };
}

function kindOf(type: Type): Declared["kind"] {
  if (isOpen(type)) return "any";
  if (type.isString() || type.isStringLiteral() || type.isTemplateLiteral()) return "string";
  if (type.isNumber() || type.isNumberLiteral()) return "number";
  if (type.isBoolean() || type.isBooleanLiteral()) return "boolean";
  if (isDate(type)) return "date";
  if (itemOf(type)) return "array";
  return type.isObject() && !type.isTuple() ? "object" : "mixed";
}

/** The project's classes that a value of the type holds, short of those inside other classes. */
export function classesIn(type: Type, at: Node): ClassDeclaration[] {
  return leavesOf(type, at).flatMap((leaf) => {
    const owner = classOfType(leaf);
    return owner && isOwn(owner) ? [owner] : [];
  });
}

/** Leaves the class unless JSON holds the type in the way that class-transformer read it. */
export function requireJsonType(type: Type, at: Node, takesObject: boolean): void {
  for (const leaf of leavesOf(type, at)) {
    if (takesObject && leaf.getText() === "object") continue;
    const owner = classOfType(leaf);
    const isUnresolved = leaf.isAny() && leaf.getText() !== "any";
    const isScalar = ["string", "number", "boolean", "date", "any"].includes(kindOf(leaf));
    const isJson = owner ? isOwn(owner) : isScalar || leaf.isNull() || leaf.isUndefined();
    if (isUnresolved) leave(`has the type ${leaf.getText(at)}, which does not resolve`);
    if (!isJson) leave(`holds ${leaf.getText(at)}, which is not a JSON type`);
  }
}

/** Generic types can unfold without end. */
const deepest = 8;

function leavesOf(root: Type, at: Node): Type[] {
  const seen = new Set<unknown>();
  function visit(type: Type, depth: number): Type[] {
    if (seen.has(type.compilerType)) return [];
    seen.add(type.compilerType);
    const within = (types: Type[]) => types.flatMap((each) => visit(each, depth + 1));
    if (depth > deepest) return [type];
    if (type.isUnion()) return within(type.getUnionTypes());
    if (type.isIntersection()) return within(type.getIntersectionTypes());
    if (!type.isObject() || isDate(type)) return [type];
    if (itemOf(type) || type.isTuple()) return within(type.getTypeArguments());
    const members = type.getProperties().map((each) => each.getTypeAtLocation(at));
    const isData =
      !classOfType(type) && [type, ...members].every((each) => !each.getCallSignatures().length);
    if (!isData) return [type, ...within(type.getTypeArguments())];
    const rest = type.getStringIndexType() ?? type.getNumberIndexType();
    return within(rest ? [...members, rest] : members);
  }
  return visit(root, 0);
}
