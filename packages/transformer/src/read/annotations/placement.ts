/** Checks that each of our decorators stands where it may, and is written as it must be. */
import type ts from "typescript";
import type { Rules } from "../../model/origin-class.js";
import { messages, Refusal } from "../../model/problems.js";
import type { Syntax } from "../program/compiler.js";
import type { Reader } from "../program/reader.js";
import * as syntax from "../program/syntax.js";
import { recognise } from "./decorators.js";

export function isParameterProperty(ts: Syntax, node: ts.Node): boolean {
  const isInConstructor = ts.isConstructorDeclaration(node.parent);
  return (
    isInConstructor && syntax.memberNodesOf(ts, node.parent.parent).some((each) => each === node)
  );
}

/** On a parameter property, whether an annotation describes the member, and whether the parameter. */
export const describesField = (rules?: Rules) => rules?.places?.includes("field") ?? true;
export const describesParameter = (rules?: Rules) => !!rules?.places?.includes("parameter");

/** Whether the decorator is for the build to handle. Throws if it is ours and misplaced. */
export function isOurs(reader: Reader, decorator: ts.Decorator): boolean {
  const { ts } = reader;
  const found = recognise(reader, decorator);
  if (found.kind === "foreign" || found.kind === "convertible") return false;

  const { parent } = decorator;
  const refuse = (what: string, mend: string) =>
    new Refusal(
      messages.misplaced(`@${syntax.spellingOf(ts, decorator)} ${what}`, mend),
      syntax.spanOf(decorator),
    );
  if (found.kind === "uncalled") throw refuse("takes arguments", "Call it, with parentheses");
  if (found.kind === "called") throw refuse("takes no arguments", "Remove the parentheses");
  if (found.kind === "marker") {
    if (syntax.isClass(ts, parent)) return true;
    throw refuse("is a marker", "Put it on the class");
  }

  const here = placesOf(ts, parent);
  for (const places of found.kind === "annotation"
    ? found.parts.map(({ rules }) => rules.places)
    : [undefined]) {
    if (places?.some((place) => here.includes(place))) continue;
    if (places)
      throw refuse(
        `cannot stand on this ${here[0] ?? "constructor"}`,
        `Put it on a ${places.join(" or ")}`,
      );
    if (here.length === 0 || here[0] === "class") {
      throw refuse(
        "describes a member",
        `Put it on a field, accessor or method, or declare it .on("class")`,
      );
    }
    if (here[0] === "parameter" && ts.isConstructorDeclaration(parent.parent)) {
      throw refuse(
        "is on a parameter that is no member",
        `Add "private" or "public" to it, or declare it .on("parameter")`,
      );
    }
  }
  return true;
}

function placesOf(ts: Syntax, node: ts.Node): string[] {
  if (syntax.isClass(ts, node)) return ["class"];
  if (ts.isConstructorDeclaration(node)) return [];
  if (isParameterProperty(ts, node)) return ["field", "parameter"];
  return [
    syntax.isClass(ts, node.parent) ? syntax.kindOf(ts, node as syntax.MemberNode) : "parameter",
  ];
}
