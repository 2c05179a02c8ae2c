import type ts from "typescript";
import { namedPrefix } from "../../model/marker.js";
import type { Tag } from "../../model/origin-class.js";
import { messages, Refusal } from "../../model/problems.js";
import { json } from "../../model/rules.js";
import type { Code } from "../../model/source.js";
import type { Syntax } from "../program/compiler.js";
import type { Reader } from "../program/reader.js";
import { argumentsOf, dottedName, spanOf, spellingOf, stringOf } from "../program/syntax.js";
import { recognise } from "./decorators.js";
import { checkedBy, fieldOptionsOf } from "./json-tags.js";

/** The tags that one of our annotations makes. Any other decorator makes none. */
export function ownTags(reader: Reader, decorator: ts.Decorator): Tag[] {
  const found = recognise(reader, decorator);
  if (found.kind !== "annotation") return [];
  const span = spanOf(decorator);
  const [first] = argumentsOf(reader.ts, decorator);
  const key = found.isDirect ? (first ? keyOf(reader, first) : null) : undefined;
  return found.parts.map(({ name, rules }, at) => {
    if (name === undefined) {
      throw new Refusal(messages.unreadable("this annotation", "its name is not a literal"), span);
    }
    const isRead = (annotation: string) => found.isDirect && name === annotation;
    return {
      annotation: name,
      span,
      code: at ? [] : [spanOf(decorator.expression)],
      key,
      rules,
      field: isRead(json.fieldAnnotation) ? fieldOptionsOf(reader, first) : undefined,
      checks: isRead(json.checkAnnotation) ? checkedBy(reader, first) : undefined,
    };
  });
}

function keyOf({ ts, types }: Reader, argument: ts.Expression): Tag["key"] {
  const written = writtenKey(ts, argument);
  if (written !== undefined || ts.isSpreadElement(argument)) return written;
  const type = types.at(argument);
  const mayBeString = types
    .alternatives(type)
    .some((each) => /string|any|other/.test(types.category(each)));
  // Only a name's literal type is trusted: `other as "a"` has that type, and another value.
  return mayBeString ? dottedName(ts, argument) && types.string(type) : null;
}

function writtenKey(ts: Syntax, argument: ts.Expression | undefined): Tag["key"] {
  const isNoString =
    !argument ||
    ts.isObjectLiteralExpression(argument) ||
    ts.isArrayLiteralExpression(argument) ||
    ts.isArrowFunction(argument) ||
    ts.isNumericLiteral(argument);
  return isNoString ? null : stringOf(ts, argument);
}

/**
 * The tag of a decorator that `named` selects. The decorator stays and evaluates its arguments, so
 * only those are copied whose second evaluation nobody could notice.
 */
export function spelledTag(
  ts: Syntax,
  decorator: ts.Decorator,
  { wantsArguments, isOwn }: { wantsArguments: boolean; isOwn: boolean },
): Tag {
  const annotation = namedPrefix + spellingOf(ts, decorator);
  const all = argumentsOf(ts, decorator);
  const key = writtenKey(ts, all[0]);
  const wanted = wantsArguments ? all : all.slice(0, key === null ? 0 : 1);

  const copies: Code[] = [];
  for (const argument of wanted) {
    if (!isRepeatable(ts, argument, isOwn)) break;
    // A base may be in another file, where only its text can be used.
    copies.push([isOwn ? spanOf(argument) : argument.getText()]);
  }
  const args = copies.flatMap((copy, index) => (index ? [", ", ...copy] : copy));
  return {
    annotation,
    span: spanOf(decorator),
    code: [`{ name: ${JSON.stringify(annotation)}, args: [`, ...args, "] }"],
    key,
    copied: copies.length < wanted.length ? copies.length : undefined,
  };
}

function isRepeatable(ts: Syntax, node: ts.Node, mayUseScope: boolean): boolean {
  const again = (child: ts.Node) => isRepeatable(ts, child, mayUseScope);
  if (ts.isObjectLiteralExpression(node)) {
    return [...node.properties].every((property) =>
      ts.isPropertyAssignment(property)
        ? !ts.isComputedPropertyName(property.name) && again(property.initializer)
        : mayUseScope && ts.isShorthandPropertyAssignment(property),
    );
  }
  if (ts.isArrayLiteralExpression(node)) return [...node.elements].every(again);
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  const { TrueKeyword, FalseKeyword, NullKeyword, NumericLiteral } = ts.SyntaxKind;
  const isLiteral = [TrueKeyword, FalseKeyword, NullKeyword, NumericLiteral].includes(node.kind);
  if (isLiteral || stringOf(ts, node) !== undefined) return true;
  return mayUseScope && (ts.isArrowFunction(node) || dottedName(ts, node) !== undefined);
}
