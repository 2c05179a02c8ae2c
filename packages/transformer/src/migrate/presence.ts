/** Makes a member say what its rules said about a missing value and about `null`. */
import { Node, type PropertyDeclaration } from "ts-morph";
import { describe } from "./declared.js";
import { editOf, type Port } from "./model.js";
import { nameOf } from "./origins.js";
import { spellingAt } from "./spelling.js";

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
    const admitsNull = member.hasQuestionToken() || !hasDefault || isNullable(member);
    if (takesNull !== admitsNull) differs(takesNull ? "no longer takes null" : "now takes null");
  } else if (isLax(member)) {
    // A member's own checks do not run on null, so the class has to refuse it.
    const spelling = spellingAt(member);
    const owner = member.getParent();
    const name = member.getName();
    const read = Node.isIdentifier(member.getNameNode()) ? `.${name}` : `[${name}]`;
    const message = spelling.quote(`${name} should not be null or undefined`);
    const type = Node.isClassDeclaration(owner) ? nameOf(owner) : "any";
    port.checks.push(`@${spelling.name("Check")}((it: ${type}) => it${read} != null, ${message})`);
    differs("null is refused by a check of the class, so that error is not filed under the member");
  } else if (member.hasQuestionToken()) {
    setMark(hasDefault ? "" : "!");
  }
}
