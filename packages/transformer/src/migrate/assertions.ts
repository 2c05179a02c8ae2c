/**
 * Mends code that reads a member which has gained a `?` or `| null`. The value could be absent
 * before too, so a `!` keeps both the old type and the old behaviour.
 */
import { Node, SyntaxKind, type Project } from "ts-morph";
import { editOf, type Edit } from "./model.js";
import type { Subject } from "./plan.js";
import { memberAt, type TypeFault } from "./type-errors.js";

export function assertionsFor(
  errors: readonly TypeFault[],
  ported: readonly Subject[],
  project: Project,
) {
  const retyped = ported.flatMap(({ name, retyped }) => retyped.map((each) => `${name}.${each}`));
  const edits = new Map<Node, Edit & { readonly member: string }>();
  for (const { file, start } of errors) {
    const at = project.getSourceFile(file)?.getDescendantAtPos(start);
    const around = at?.getFirstAncestor(
      (it) => Node.isStatement(it) || Node.isPropertyAssignment(it),
    );
    if (!around || Node.isClassDeclaration(around)) continue;
    for (const access of around.getDescendantsOfKind(SyntaxKind.PropertyAccessExpression)) {
      const member = memberAt(access);
      if (member && retyped.includes(member) && needsValue(access))
        edits.set(access, { ...editOf(access, access.getEnd(), access.getEnd(), "!"), member });
    }
  }
  return [...edits.values()];
}

/** A `!` is no use where the member is written or tested. */
function needsValue(access: Node): boolean {
  const parent = access.getParentOrThrow();
  if (Node.isBinaryExpression(parent) && parent.getLeft() === access)
    return !/^([!=]==?|=|&&|\|\||\?\?)$/.test(parent.getOperatorToken().getText());
  if (Node.isConditionalExpression(parent)) return parent.getCondition() !== access;
  if (Node.isPropertyAccessExpression(parent)) return !parent.hasQuestionDotToken();
  return !(
    Node.isNonNullExpression(parent) ||
    Node.isIfStatement(parent) ||
    Node.isDeleteExpression(parent)
  );
}
