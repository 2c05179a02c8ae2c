/** Reads what a decorator of the project's own, or a validator that it names, may do when it runs. */
import { Node, SyntaxKind } from "ts-morph";
import { declarationOf, isOwn, originOf, type Origin } from "./origins.js";

export interface Reach {
  /** What its code takes from packages. */
  readonly origins: readonly Origin[];
  /** It may look at other members, or at the class's name. */
  readonly readsObject: boolean;
  /** A validator in it may give a promise. */
  readonly mayWait: boolean;
}

const holdsCode = (node: Node) =>
  Node.isFunctionDeclaration(node) ||
  Node.isClassDeclaration(node) ||
  Node.isVariableDeclaration(node) ||
  Node.isExportAssignment(node);

/** A class with other decorators is a service or a model, and not part of the rule. */
const isPartOfRule = (node: Node) =>
  !Node.isClassDeclaration(node) ||
  !!node.getInstanceMember("validate") ||
  node.getDerivedClasses().some((it) => it.getInstanceMember("validate"));

export function reachOf(start: Node): Reach {
  const code = new Set([start]);
  const origins: Origin[] = [];
  let [readsObject, mayWait] = [false, false];
  for (const part of code) {
    readsObject ||= part.getText().includes("$target");
    const names = part.getDescendantsOfKind(SyntaxKind.Identifier);
    for (const name of Node.isIdentifier(part) ? [part] : names) {
      const parent = name.getParent();
      const isAccess = Node.isPropertyAccessExpression(parent) && parent.getNameNode() === name;
      const text = name.getText();
      if (isAccess || Node.isBindingElement(parent))
        readsObject ||= /^(object|targetName)$/.test(text);
      const isDeclared = Node.isPropertyNamed(parent) || Node.isShorthandPropertyAssignment(parent);
      if (text === "validate" && isDeclared && !isAccess) mayWait ||= !givesBoolean(name);
      const origin = originOf(isAccess ? parent : name);
      const target = declarationOf(name);
      if (origin) origins.push(origin);
      else if (target && isOwn(target) && holdsCode(target) && isPartOfRule(target))
        code.add(target);
      // A validator class of another package cannot be read.
      if (origin && Node.isClassDeclaration(target) && target.getInstanceMember("validate"))
        readsObject = mayWait = true;
    }
  }
  return { origins, readsObject, mayWait };
}

function givesBoolean(name: Node): boolean {
  const results = name
    .getType()
    .getCallSignatures()
    .map((each) => each.getReturnType());
  return results.length > 0 && results.every((each) => each.isBoolean() || each.isBooleanLiteral());
}
