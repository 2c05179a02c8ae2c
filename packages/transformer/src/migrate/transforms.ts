/** Turns `@Transform` and `@Type` into the `decode` and `encode` functions of a `@Field`. */
import { Node, SyntaxKind, type ParameterDeclaration } from "ts-morph";
import type { CallExpression, ClassDeclaration } from "ts-morph";
import type { Declared } from "./declared.js";
import type { Use } from "./decorators.js";
import { leave } from "./model.js";
import { classOf, functionOf, isOldPackage, originOf } from "./origins.js";
import { spliced } from "./rewrite.js";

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
export function valueFunction({ args: [given] }: Use, nested?: ClassDeclaration): string {
  const target = given && functionOf(given);
  if (!given || !target) return leave("has @Transform with a computed function");
  const body = target.getBody() ?? leave("has @Transform with an overloaded function");
  const names = body.getDescendantsOfKind(SyntaxKind.Identifier);
  const result = target.getReturnType();
  const results = [result, ...result.getUnionTypes(), ...returnedBy(body)];
  if (results.some((type) => type.getSymbol()?.getName() === "Promise"))
    leave("has a @Transform that may give a promise");
  const makers = target === given ? makersIn(body, nested) : [];
  const isMaker = (name: Node) => makers.some((call) => call.getExpression() === name);
  if (names.some((each) => isOldPackage(originOf(each)?.from) && !isMaker(each)))
    leave("has a @Transform that calls class-transformer or class-validator");
  if (nested && makers.length === 0)
    leave("has a @Transform that gets a value which class-transformer has converted");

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
  if (isInline) {
    const local = elements ? (elements[0]?.getName() ?? "") : (parameter?.getName() ?? "");
    const reads = elements || !parameter ? [] : mentionsOf(parameter, names);
    const start = target.getEqualsGreaterThan().getStart();
    const cut = (from: number, to: number) => ({ start: from - start, end: to - start, text: "" });
    const cuts = [
      ...reads.map((name) => cut(name.getEnd(), name.getParentOrThrow().getEnd())),
      // The declared type makes the instance, so the function only has to give its data.
      ...makers.flatMap((call) => {
        const data = call.getArguments()[1]!;
        return [cut(call.getStart(), data.getStart()), cut(data.getEnd(), call.getEnd())];
      }),
    ];
    return `(${local}) ${spliced(target.getText().slice(start - target.getStart()), cuts)}`;
  }
  if (target === given) leave("has a @Transform that is a function expression");
  const name = given.getText();
  if (!parameter) return `() => ${name}()`;
  return `(value) => ${name}({ value } as Parameters<typeof ${name}>[0])`;
}

/** A function's own type is `any` as soon as one of its results is. */
const returnedBy = (body: Node) =>
  body
    .getDescendantsOfKind(SyntaxKind.ReturnStatement)
    .flatMap((each) => each.getExpression()?.getType() ?? []);

/** The calls `plainToInstance(Nested, data)` whose result the function gives as it is. */
function makersIn(body: Node, nested: ClassDeclaration | undefined): CallExpression[] {
  const isResult = (node: Node): boolean => {
    const parent = node.getParent();
    if (node === body || Node.isReturnStatement(parent)) return true;
    const isBranch = Node.isConditionalExpression(parent) && parent.getCondition() !== node;
    return (isBranch || Node.isParenthesizedExpression(parent)) && isResult(parent);
  };
  return [body, ...body.getDescendants()].filter(Node.isCallExpression).filter((call) => {
    const [owner, data, options] = call.getArguments();
    const isMaker = /^plainTo(Instance|Class)$/.test(originOf(call.getExpression())?.name ?? "");
    const isPlain = !!data && !options && !Node.isObjectLiteralExpression(data);
    return isMaker && !!nested && classOf(owner) === nested && isPlain && isResult(call);
  });
}

const mentionsOf = (parameter: ParameterDeclaration, names: readonly Node[]) =>
  names.filter(
    (each) => each.getSymbol() === parameter.getSymbol() || isShorthand(each, parameter),
  );

const readsOnlyValueOf = (parameter: ParameterDeclaration, names: readonly Node[]) =>
  mentionsOf(parameter, names).every((each) => {
    const parent = each.getParent();
    return Node.isPropertyAccessExpression(parent) && parent.getName() === "value";
  });

const isShorthand = (name: Node, parameter: ParameterDeclaration) =>
  Node.isShorthandPropertyAssignment(name.getParent()) && name.getText() === parameter.getName();
