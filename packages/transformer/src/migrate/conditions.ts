/** Reads `@IsOptional` and `@ValidateIf`, which say when a member's rules run. */
import { Node, type SourceFile } from "ts-morph";
import { optionsAt, type Use } from "./decorators.js";
import { leave } from "./model.js";
import { functionOf, resolved } from "./origins.js";
import { relocate } from "./relocate.js";

export interface Conditions {
  readonly skipsMissing: boolean;
  readonly skipsNull: boolean;
  /** The functions that ask more than whether the member has a value. */
  readonly others: readonly Node[];
}

export function conditionsOf(uses: readonly Use[], member: string, isPartial: boolean): Conditions {
  const skipped = new Set<string>();
  const others: Node[] = [];
  for (const use of uses.filter(({ name }) => name === "ValidateIf")) {
    optionsAt(use, 1, ["each", "message"]);
    const given = use.args[0] ?? leave("has @ValidateIf without a condition");
    const values = skippedBy(given, member);
    if (values) for (const value of values) skipped.add(value);
    else others.push(given);
  }
  const isOptional = isPartial || uses.some(({ name }) => name === "IsOptional");
  const skips = (value: string) => isOptional || skipped.has(value);
  return { skipsMissing: skips("undefined"), skipsNull: skips("null"), others };
}

/** For a condition such as `(_, value) => value !== null`, the values that it is false for. */
function skippedBy(given: Node, member: string): string[] | undefined {
  const condition = functionOf(given);
  const [object, value] = condition?.getParameters().map((each) => each.getName()) ?? [];
  function read(node: Node | undefined): string[] | undefined {
    if (!Node.isBinaryExpression(node)) return undefined;
    const [left, right] = [node.getLeft(), node.getRight()];
    const operator = node.getOperatorToken().getText();
    if (operator === "&&") {
      const [first, second] = [read(resolved(left)), read(resolved(right))];
      return first && second && [...first, ...second];
    }
    const isOwnValue = [value, `${object}.${member}`].includes(left.getText());
    if (!isOwnValue || !["null", "undefined"].includes(right.getText())) return undefined;
    return operator === "!=="
      ? [right.getText()]
      : operator === "!="
        ? ["null", "undefined"]
        : undefined;
  }
  return read(condition?.getBody());
}

/** Functions of the object and the value. The rules run where all of them are true. */
export function conditionTexts({ skipsMissing, skipsNull, others }: Conditions, to: SourceFile) {
  const absent = skipsMissing ? (skipsNull ? "!= null" : "!== undefined") : skipsNull && "!== null";
  return [
    ...(absent ? [`(_, value) => value ${absent}`] : []),
    ...others.map((each) => relocate(each, to)),
  ];
}
