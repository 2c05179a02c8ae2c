/** Reads the arguments of the JSON entry's `@Field` and `@Check`. */
import type ts from "typescript";
import type { FieldOptions, Tag } from "../../model/origin-class.js";
import { messages, type Problem } from "../../model/problems.js";
import type { Type } from "../../model/types.js";
import type { Reader } from "../program/reader.js";
import { dottedName, stringOf } from "../program/syntax.js";

/** Undefined where only running the argument would show what it holds. */
export function fieldOptionsOf(
  reader: Reader,
  argument: ts.Expression | undefined,
): FieldOptions | undefined {
  const { ts, types } = reader;
  const textOf = (node: ts.Node) =>
    stringOf(ts, node) ?? (dottedName(ts, node) && types.string(types.at(node)));
  const plain = { key: undefined, hasGroups: false, decode: "ours", encode: "ours" } as const;
  if (!argument) return plain;
  if (!ts.isObjectLiteralExpression(argument)) {
    const key = textOf(argument);
    return key === undefined ? undefined : { ...plain, key };
  }

  const values = new Map<string, ts.Node>();
  for (const each of argument.properties) {
    if (!each.name || ts.isComputedPropertyName(each.name)) return undefined;
    values.set(each.name.text, ts.isPropertyAssignment(each) ? each.initializer : each);
  }
  const handling = (side: string) =>
    !values.has(side)
      ? "ours"
      : values.get(side)!.kind === ts.SyntaxKind.FalseKeyword
        ? "none"
        : "custom";
  const key = values.has("key") ? textOf(values.get("key")!) : undefined;
  if (values.has("key") && key === undefined) return undefined;
  return {
    key,
    hasGroups: values.has("groups"),
    decode: handling("decode"),
    encode: handling("encode"),
  };
}

/** What a check's function or schema takes. Undefined where its type does not say. */
export function checkedBy({ types }: Reader, argument: ts.Expression | undefined): Tag["checks"] {
  const type = argument && types.at(argument);
  const standard = types.property(type, "~standard");
  if (standard) {
    const declared = types.property(standard, "types");
    const input = types.property(declared && types.nonNullable(declared), "input");
    return input && { type: input, isSchema: true };
  }
  const [only, other] = type ? types.signatures(type) : [];
  const parameter = other ? undefined : only?.parameters[0];
  return parameter && { type: parameter.type, isSchema: false };
}

/** A schema may narrow a union down to some of its types. A function is given all of them. */
export function checkProblems(
  reader: Reader,
  where: string,
  tags: readonly Tag[],
  type: Type,
): Problem[] {
  const { types } = reader;
  return tags.flatMap(({ checks, span }) => {
    if (!checks) return [];
    const verdicts = types.present(type).map((each) => mayTake(reader, checks, each, 0));
    if (!verdicts.includes(false) || (checks.isSchema && verdicts.includes(true))) return [];
    return { ...messages.misfitCheck(where, types.text(type), types.text(checks.type)), span };
  });
}

/** False only for another kind of value, since a check that takes fewer values is what checks are for. */
function mayTake(
  reader: Reader,
  check: NonNullable<Tag["checks"]>,
  value: Type,
  depth: number,
): boolean {
  const { types } = reader;
  const isOpen = (each: Type) =>
    /any|never/.test(types.category(each)) || types.has(each, "TypeVariable");
  const itemOf = (each: Type) =>
    types.token(each)?.name === "Array" ? types.item(each) : undefined;
  return types.alternatives(check.type).some((taken) => {
    if (isOpen(taken) || isOpen(value) || depth > 4 || types.fits(value, taken)) return true;
    if (types.category(taken) !== "other" || types.category(value) !== "other")
      return types.category(taken) === types.category(value);
    const [takenItem, item] = [itemOf(taken), itemOf(value)];
    if (!takenItem || !item)
      return !takenItem && !item && (check.isSchema || types.fits(taken, value));
    const inner = { ...check, type: takenItem };
    return types.alternatives(item).some((each) => mayTake(reader, inner, each, depth + 1));
  });
}
