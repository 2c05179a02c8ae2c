/** Makes a member say what its rules said about a missing value and about `null`. */
import {
  Node,
  SyntaxKind,
  type ObjectLiteralExpression,
  type Project,
  type PropertyDeclaration,
} from "ts-morph";
import { describe } from "./declared.js";
import { editOf, leave, type Port } from "./model.js";
import { isOwn } from "./origins.js";

export interface Presence {
  readonly takesMissing: boolean;
  readonly takesNull: boolean;
}

/** Without `strictNullChecks` the checker drops these from a union, but `@Json` reads them. */
function writes(member: PropertyDeclaration, name: "null" | "undefined"): boolean {
  const written = member.getTypeNode();
  return (
    Node.isUnionTypeNode(written) && written.getTypeNodes().some((it) => it.getText() === name)
  );
}

const isNullable = (member: PropertyDeclaration) =>
  describe(member.getType()).isNullable || writes(member, "null");

/** Whether the type takes `null` or `undefined` even without a `?`. */
export const isLax = (member: PropertyDeclaration) =>
  isNullable(member) || writes(member, "undefined");

/** Whether the member can lack a value, once the port has given it the mark that its rules call for. */
export const mayBeMissing = (member: PropertyDeclaration) =>
  writes(member, "undefined") ||
  (member.hasQuestionToken() && (isLax(member) || isLeftOut(member)));

const leftOut = new WeakMap<Project, ReadonlySet<Node>>();

/** Whether an object literal of the class's type lacks the member, so that it has to keep its `?`. */
function isLeftOut(member: PropertyDeclaration): boolean {
  const project = member.getProject();
  if (!leftOut.has(project)) {
    const literals = project
      .getSourceFiles()
      .filter(isOwn)
      .flatMap((file) => file.getDescendantsOfKind(SyntaxKind.ObjectLiteralExpression));
    leftOut.set(project, new Set(literals.flatMap(lackedBy)));
  }
  return leftOut.get(project)!.has(member);
}

function lackedBy(literal: ObjectLiteralExpression): Node[] {
  const expected = literal.getContextualType()?.getNonNullableType();
  if (!expected?.isClass()) return [];
  return expected.getProperties().flatMap((each) => {
    const given = literal.getType().getProperty(each.getName());
    const isGiven =
      given &&
      !given
        .getTypeAtLocation(literal)
        .getUnionTypes()
        .some((it) => it.isUndefined());
    return isGiven ? [] : each.getDeclarations();
  });
}

export function portPresence(
  member: PropertyDeclaration,
  { takesMissing, takesNull }: Presence,
  port: Port,
  differs: (text: string) => void,
): void {
  const mark = member.getQuestionTokenNode() ?? member.getExclamationTokenNode();
  const end = member.getNameNode().getEnd();
  const setMark = (text: string) => {
    port.edits.push(editOf(member, end, mark?.getEnd() ?? end, text));
    port.retyped.push(member.getName());
  };
  const hasDefault = member.hasInitializer();

  if (takesMissing) {
    if (!member.hasQuestionToken() && !hasDefault) setMark("?");
    if (takesNull && !member.hasQuestionToken() && hasDefault && !isNullable(member))
      differs("no longer takes null");
    return;
  }
  if (member.hasQuestionToken() && !mayBeMissing(member)) setMark(hasDefault ? "" : "!");
  if (takesNull && !isNullable(member)) {
    const type = member.getTypeNode() ?? leave("takes null, and has no written type");
    port.edits.push(editOf(type, type.getEnd(), type.getEnd(), " | null"));
    port.retyped.push(member.getName());
  }
}
