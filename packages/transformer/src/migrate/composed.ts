/**
 * Writes out the project's decorators that are composed of others, so that each part is ported as
 * if it stood on the member.
 *
 *     const IsName = (max = 9) => applyDecorators(IsString(), MaxLength(max));
 *     @IsName(20) name: string;
 *     @IsString() @MaxLength(20) name: string;
 */
import { Node, SyntaxKind, type Decorator, type SourceFile } from "ts-morph";
import { calleeOf, mayBeOld } from "./decorators.js";
import { leave, replace, Unportable, type Edit } from "./model.js";
import { functionOf, optionsOf, originOf, resolved } from "./origins.js";
import { bindingOf, relocate, type Substitute } from "./relocate.js";
import { spliced } from "./rewrite.js";
import { spellingAt } from "./spelling.js";

/** A file with its composed decorators written out. */
export interface Expansion {
  readonly text: string;
  /** Removes the imports at its end, which are there so that no line moves. */
  readonly cleanUp: Edit;
  /** Each puts a decorator back, for a class that is left. */
  readonly undos: readonly Edit[];
}

export function expand(file: SourceFile): Expansion | undefined {
  const classes = file.getDescendantsOfKind(SyntaxKind.ClassDeclaration);
  const edits = classes
    .flatMap((owner) => owner.getProperties().flatMap((member) => member.getDecorators()))
    .flatMap((each) => (mayBeOld(each) && !originOf(calleeOf(each)) ? writtenOut(each) : []))
    .sort((a, b) => a.start - b.start);
  if (edits.length === 0) return undefined;

  const before = file.getFullText();
  let shift = 0;
  const undos = edits.map((edit) => {
    const start = edit.start + shift;
    shift += edit.text.length - (edit.end - edit.start);
    const text = before.slice(edit.start, edit.end);
    return { ...edit, start, end: start + edit.text.length, text };
  });
  const spelling = spellingAt(file);
  const body = spliced(before, edits);
  const imports = [...spelling.missing].map(
    (each) => `\n${spelling.declaration([each], each[1].module)};`,
  );
  const text = body + imports.join("");
  const cleanUp = { file: file.getFilePath(), start: body.length, end: text.length, text: "" };
  return { text, cleanUp, undos };
}

/** One that only running it would explain stays, and is then taken for a custom validator. */
function writtenOut(decorator: Decorator): Edit[] {
  try {
    const parts = partsOf(decorator.getExpression(), decorator.getSourceFile(), new Map());
    return [replace(decorator, parts.map((part) => `@${onOneLine(part)}`).join(" "))];
  } catch (error) {
    if (error instanceof Unportable) return [];
    throw error;
  }
}

const onOneLine = (code: string) =>
  /\/\/|`|=> \{/.test(code) ? code : code.replace(/\s*\n\s*/g, " ");

/** An expression, with what the parameters around it stand for. */
interface Bound {
  readonly node: Node;
  readonly scope: Scope;
}
type Scope = ReadonlyMap<Node, Bound | undefined>;

const unknown = () => leave("is computed");

/** The decorators that an expression gives, from the top down. */
function partsOf(given: Node, to: SourceFile, scope: Scope, depth = 0): string[] {
  const node = resolved(given);
  if (depth > 16) unknown();
  if (Node.isConditionalExpression(node)) {
    const branch = holds({ node: node.getCondition(), scope })
      ? node.getWhenTrue()
      : node.getWhenFalse();
    return partsOf(branch, to, scope, depth + 1);
  }
  if (!Node.isCallExpression(node)) return unknown();
  const within = (each: Node) => partsOf(each, to, scope, depth + 1);
  const origin = originOf(node.getExpression());
  // It applies them in the order given, and stacked decorators apply from the bottom up.
  if (origin?.name === "applyDecorators")
    return itemsOf(node.getArguments(), scope).reverse().flatMap(within);

  const written = () => [relocate(node, to, substituteIn(scope, to))];
  const callee = origin ? undefined : functionOf(node.getExpression());
  const result = callee && resultOf(callee.getBody());
  if (!callee || !Node.isCallExpression(result) || isCustomRule(result))
    return depth === 0 ? unknown() : written();

  const args = node.getArguments();
  if (args.some(Node.isSpreadElement)) unknown();
  const inner = new Map<Node, Bound | undefined>();
  for (const [index, parameter] of callee.getParameters().entries()) {
    if (parameter.isRestParameter()) unknown();
    const [arg, initial] = [args[index], parameter.getInitializer()];
    const bound =
      (arg && valueOf({ node: arg, scope })) ?? (initial && { node: initial, scope: inner });
    inner.set(parameter, bound);
  }
  return partsOf(result, to, inner, depth + 1);
}

const isCustomRule = (call: Node) =>
  Node.isCallExpression(call) && originOf(call.getExpression())?.name === "ValidateBy";

/** What a function returns, if it assigns to nothing and has one `return`, at its end. */
function resultOf(body: Node | undefined): Node | undefined {
  if (!Node.isBlock(body)) return body && resolved(body);
  const last = body.getStatements().at(-1);
  const own = body
    .getDescendants()
    .filter((each) => each.getFirstAncestor(isFunction) === body.getParent());
  if (own.some(isAssignment)) return undefined;
  const returns = own.filter(Node.isReturnStatement);
  const result = Node.isReturnStatement(last) && returns.length === 1 && last.getExpression();
  return result ? resolved(result) : undefined;
}

const isAssignment = (node: Node) =>
  Node.isBinaryExpression(node) && /^(?![=!<>]=).*=$/.test(node.getOperatorToken().getText());

const isFunction = (node: Node) =>
  Node.isFunctionLikeDeclaration(node) || Node.isFunctionExpression(node);

/** Arguments or items, with each spread list written out, and what its function pushes onto it. */
function itemsOf(items: readonly Node[], scope: Scope): Node[] {
  return items.flatMap((item) => {
    if (!Node.isSpreadElement(item)) return item;
    const name = item.getExpression();
    let list = resolved(name);
    while (Node.isConditionalExpression(list))
      list = resolved(
        holds({ node: list.getCondition(), scope }) ? list.getWhenTrue() : list.getWhenFalse(),
      );
    if (!Node.isArrayLiteralExpression(list)) return unknown();
    const block = Node.isIdentifier(name)
      ? item.getFirstAncestorByKind(SyntaxKind.Block)
      : undefined;
    const earlier = block?.getStatements().slice(0, -1) ?? [];
    const pushed = earlier.flatMap((each) => pushedBy(each, name.getText(), scope));
    return itemsOf([...list.getElements(), ...pushed], scope);
  });
}

function pushedBy(statement: Node | undefined, list: string, scope: Scope): Node[] {
  const mentions = statement
    ?.getDescendantsOfKind(SyntaxKind.Identifier)
    .filter((it) => it.getText() === list);
  if (!mentions?.some((each) => !Node.isVariableDeclaration(each.getParent()))) return [];
  if (Node.isBlock(statement))
    return statement.getStatements().flatMap((each) => pushedBy(each, list, scope));
  if (Node.isIfStatement(statement)) {
    const isTaken = holds({ node: statement.getExpression(), scope });
    return pushedBy(
      isTaken ? statement.getThenStatement() : statement.getElseStatement(),
      list,
      scope,
    );
  }
  const call = Node.isExpressionStatement(statement) ? statement.getExpression() : undefined;
  const isPush = Node.isCallExpression(call) && call.getExpression().getText() === `${list}.push`;
  return isPush ? call.getArguments() : unknown();
}

/** Follows parameters and their options to what the caller wrote. Undefined if that is nothing. */
function valueOf({ node, scope }: Bound): Bound | undefined {
  if (node.getText() === "undefined") return undefined;
  if (Node.isPropertyAccessExpression(node) && isBound(node.getExpression(), scope))
    return optionOf(valueOf({ node: node.getExpression(), scope }), node.getName());
  if (!Node.isIdentifier(node) || !isBound(node, scope)) return { node, scope };
  const binding = bindingOf(node)!;
  if (!Node.isBindingElement(binding)) return scope.get(binding);
  if (binding.getDotDotDotToken() || !Node.isObjectBindingPattern(binding.getParent())) unknown();
  const key = (binding.getPropertyNameNode() ?? binding.getNameNode()).getText();
  const initial = binding.getInitializer();
  return (
    optionOf(scope.get(binding.getParent().getParent()), key) ??
    (initial && { node: initial, scope })
  );
}

function isBound(node: Node, scope: Scope): boolean {
  const binding = Node.isIdentifier(node) ? bindingOf(node) : undefined;
  const parameter = Node.isBindingElement(binding) ? binding.getParent().getParent() : binding;
  return !!parameter && scope.has(parameter);
}

function optionOf(owner: Bound | undefined, key: string): Bound | undefined {
  const node = owner && (optionsOf(owner.node) ?? unknown()).get(key);
  return node && valueOf({ node, scope: owner!.scope });
}

const substituteIn =
  (scope: Scope, to: SourceFile): Substitute =>
  (name) => {
    if (!isBound(name, scope)) return undefined;
    const access = name.getParentIfKind(SyntaxKind.PropertyAccessExpression);
    const whole = valueOf({ node: name, scope });
    const isOption = access && (!whole || Node.isObjectLiteralExpression(resolved(whole.node)));
    const value = isOption ? valueOf({ node: access, scope }) : whole;
    const isSpread = Node.isSpreadAssignment(name.getParent());
    if (!value) return [isOption ? access : name, isSpread ? "{}" : "undefined"];
    const text = relocate(value.node, to, substituteIn(value.scope, to));
    const isOperand =
      Node.isBinaryExpression(value.node) || Node.isConditionalExpression(value.node);
    return [isOption ? access : name, isOperand ? `(${text})` : text];
  };

/** Whether a condition on the parameters is true for this use. */
const holds = (condition: Bound) => !!constantOf(condition);

function constantOf(given: Bound): unknown {
  const bound = valueOf(given);
  if (!bound) return undefined;
  const [node, { scope }] = [resolved(bound.node), bound];
  const of = (each: Node) => constantOf({ node: each, scope });
  if (node !== bound.node) return of(node);
  if (Node.isPrefixUnaryExpression(node) && node.getOperatorToken() === SyntaxKind.ExclamationToken)
    return !of(node.getOperand());
  if (Node.isBinaryExpression(node)) {
    const [left, right] = [of(node.getLeft()), () => of(node.getRight())];
    const operator = node.getOperatorToken().getText();
    if (operator === "===" || operator === "!==")
      return (left === right()) === (operator === "===");
    if (operator === "&&") return left && right();
    return operator === "||" ? left || right() : operator === "??" ? (left ?? right()) : unknown();
  }
  if (Node.isTypeOfExpression(node)) return typeof of(node.getExpression());
  if (Node.isNullLiteral(node)) return null;
  if (Node.isTrueLiteral(node) || Node.isFalseLiteral(node)) return node.getLiteralValue();
  if (Node.isObjectLiteralExpression(node) || Node.isArrayLiteralExpression(node)) return node;
  return node.getType().getLiteralValue() ?? unknown();
}
