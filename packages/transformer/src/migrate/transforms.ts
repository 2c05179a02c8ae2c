/** Turns `@Transform` and `@Type` into the `decode` and `encode` functions of a `@Field`. */
import { Node, SyntaxKind, type ParameterDeclaration } from "ts-morph";
import type { Declared } from "./declared.js";
import type { Use } from "./decorators.js";
import { leave } from "./model.js";
import { declarationOf, isOldPackage, originOf, resolved } from "./origins.js";

/** The name that `@Type(() => Name)` gives. */
export function typeTarget({ args: [given, options] }: Use): Node {
  if (options) leave("has @Type with options");
  const body = Node.isArrowFunction(given) ? given.getBody() : undefined;
  return Node.isIdentifier(body) ? body : leave("has @Type with a computed class");
}

/** `String`, `Number` or `Boolean`, applied as class-transformer does: to each item of a list. */
export function converter(name: string, declared: Declared): string {
  return declared.item
    ? `(value) => (Array.isArray(value) ? value.map((item) => item === null || Array.isArray(item) ? item : ${name}(item)) : value)`
    : `(value) => (Array.isArray(value) ? value : ${name}(value))`;
}

/** Gives what `valueFunction` wrote the converted value. Its parameter was `any` before too. */
export function afterConversion(name: string, run: string): string {
  if (run.startsWith("()")) return run;
  const typed = run.replace(/^\(([^)]*)\)/, "($1: any)");
  return `(value) => (${typed})(Array.isArray(value) ? value : ${name}(value))`;
}

/** A function of the value alone, from one that takes `{ value }`. */
export function valueFunction({ args: [given] }: Use): string {
  const source = given && resolved(given);
  const target = Node.isIdentifier(source) ? declarationOf(source) : source;
  const isFunction =
    Node.isArrowFunction(target) ||
    Node.isFunctionExpression(target) ||
    Node.isFunctionDeclaration(target);
  if (!given || !isFunction) return leave("has @Transform with a computed function");
  const body = target.getBody() ?? leave("has @Transform with an overloaded function");
  const names = body.getDescendantsOfKind(SyntaxKind.Identifier);
  if (target.isAsync()) leave("has an asynchronous @Transform");
  if (names.some((each) => isOldPackage(originOf(each)?.from)))
    leave("has a @Transform that calls class-transformer or class-validator");

  const [parameter] = target.getParameters();
  const pattern = parameter?.getNameNode();
  const elements = Node.isObjectBindingPattern(pattern) ? pattern.getElements() : undefined;
  const readsOnlyValue = elements
    ? elements.every(
        (each) =>
          !each.getDotDotDotToken() &&
          (each.getPropertyNameNode() ?? each.getNameNode()).getText() === "value",
      )
    : !parameter || readsOnlyValueOf(parameter, names);
  if (!readsOnlyValue) leave("has a @Transform that reads more than the value");

  const isInline = target === given && Node.isArrowFunction(target);
  if (isInline && (elements || !parameter)) {
    const local = elements?.[0]?.getNameNode().getText() ?? "";
    return `(${local}) ${target.getText().slice(target.getEqualsGreaterThan().getStart() - target.getStart())}`;
  }
  if (isInline) {
    const local = parameter!.getName();
    const read = new RegExp(
      String.raw`(?<![.\w$])${local.replaceAll("$", "\\$")}\??\.value\b`,
      "g",
    );
    return `(${local}) => ${body.getText().replace(read, () => local)}`;
  }
  if (target === given) leave("has a @Transform that is a function expression");
  const name = given.getText();
  if (!parameter) return `() => ${name}()`;
  return `(value) => ${name}({ value } as Parameters<typeof ${name}>[0])`;
}

function readsOnlyValueOf(parameter: ParameterDeclaration, names: readonly Node[]): boolean {
  return names
    .filter((each) => each.getSymbol() === parameter.getSymbol() || isShorthand(each, parameter))
    .every((each) => {
      const parent = each.getParent();
      return Node.isPropertyAccessExpression(parent) && parent.getName() === "value";
    });
}

const isShorthand = (name: Node, parameter: ParameterDeclaration) =>
  Node.isShorthandPropertyAssignment(name.getParent()) && name.getText() === parameter.getName();
