/** Finds the pipes that a handler's parameter goes through, and what each does with a `@Json` class. */
import type ts from "typescript";
import { ancestorsOf } from "../program/bases.js";
import { provenanceOf } from "../program/packages.js";
import { perReader, type Reader } from "../program/reader.js";
import { symbolAt } from "../program/symbols.js";
import * as syntax from "../program/syntax.js";
import { mayUseNest, nestName } from "./exports.js";

export type Pipe =
  /** `JsonPipe`, which checks a parameter whose class Nest tells it. */
  | { readonly kind: "json" }
  /** One of Nest's pipes over class-validator, which finds no rules on a `@Json` class. */
  | { readonly kind: "validator"; readonly name: string; readonly dropsMembers: boolean }
  /** A schema, a pipe with `expectedType`, or the user's own code. It is trusted to check. */
  | { readonly kind: "trusted" };

const trusted: Pipe = { kind: "trusted" };

/** Those that `@Body(..)` or its like is given, and those of `@UsePipes` on the method and class. */
export function localPipes(
  reader: Reader,
  source: ts.Decorator,
  method: ts.Node,
  owner: syntax.ClassNode,
): Pipe[] {
  const { ts, types } = reader;
  const isKey = (argument: ts.Node) => types.category(types.at(argument)) === "string";
  const own = syntax.argumentsOf(ts, source).filter((each) => !isKey(each));
  const around = [method, owner, ...ancestorsOf(reader, owner)];
  return [
    ...own.flatMap((each) => pipesIn(reader, each)),
    ...around.flatMap((each) => pipesOn(reader, each)),
  ];
}

const pipesOn = perReader((reader, decorated: ts.Node): Pipe[] => {
  const { ts } = reader;
  return syntax.decoratorsOf(ts, decorated).flatMap((decorator) => {
    const callee = syntax.calleeOf(ts, decorator);
    if (nestName(reader, callee) === "UsePipes")
      return syntax.argumentsOf(ts, decorator).flatMap((each) => pipesIn(reader, each));
    // The user's own decorator may apply `UsePipes`.
    return provenanceOf(reader, callee).declaration?.getText().includes("UsePipes") ? trusted : [];
  });
});

/** Those of every `useGlobalPipes(..)` and `APP_PIPE` provider in the program's sources. */
export const globalPipes = perReader((reader, _: void): Pipe[] => {
  const { ts, compiler } = reader;
  const lastName = (node: ts.Node | undefined) => node && syntax.dottedName(ts, node)?.at(-1);
  const pipes: Pipe[] = [];
  for (const file of compiler.files()) {
    if (!syntax.isCompilable(file) || !mayUseNest(file.text)) continue;
    const places = Array.from(file.text.matchAll(/useGlobalPipes|APP_PIPE/g), ({ index }) => index);
    syntax.walk(file, (node) => {
      if (!syntax.containsAny(node, places)) return false;
      if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
        if (node.expression.name.text === "useGlobalPipes")
          pipes.push(...[...node.arguments].flatMap((each) => pipesIn(reader, each)));
      } else if (lastName(propertyOf(reader, node, "provide")) === "APP_PIPE") {
        const [given] = ["useClass", "useValue", "useFactory"].flatMap(
          (key) => propertyOf(reader, node, key) ?? [],
        );
        pipes.push(...(given ? pipesIn(reader, given) : [trusted]));
      }
      return true;
    });
  }
  return pipes;
});

/** Nest's other pipes, such as `DefaultValuePipe`, neither check nor harm, and are left out. */
function pipesIn(reader: Reader, given: ts.Expression): Pipe[] {
  const { ts, types } = reader;
  const node = valueOf(reader, given);
  if (ts.isArrayLiteralExpression(node))
    return [...node.elements].flatMap((each) => pipesIn(reader, each));
  // Nest 12 takes `{ schema, pipes }`.
  const listed = !types.property(types.at(node), "schema") && propertyOf(reader, node, "pipes");
  if (listed) return pipesIn(reader, listed);

  const [pipe, options] = ts.isNewExpression(node)
    ? [node.expression, node.arguments?.[0]]
    : [node];
  const has = (option: string) => {
    const type = options && types.property(types.at(options), option);
    return !!type && types.literal(type) !== false;
  };
  if (has("expectedType")) return [trusted];
  if (provenanceOf(reader, pipe).name === "JsonPipe") return [{ kind: "json" }];
  const name = nestName(reader, pipe);
  if (name === "ValidationPipe" || name === "ParseArrayPipe")
    return [{ kind: "validator", name, dropsMembers: has("whitelist") }];
  return name.endsWith("Pipe") ? [] : [trusted];
}

/** Looks through variables, spreads and `() => pipe`, to where a value is made. */
function valueOf(reader: Reader, given: ts.Expression): ts.Expression {
  const { ts, compiler } = reader;
  function next(node: ts.Expression): ts.Expression | undefined {
    if (ts.isSpreadElement(node) || ts.isParenthesizedExpression(node)) return node.expression;
    if (ts.isArrowFunction(node)) return ts.isBlock(node.body) ? undefined : node.body;
    const symbol = syntax.dottedName(ts, node) && symbolAt(reader, node);
    const declarations = symbol ? compiler.declarationsOf(symbol) : [];
    return declarations.find((each) => ts.isVariableDeclaration(each))?.initializer;
  }
  const chain = new Set([given]);
  for (const each of chain) chain.add(next(each) ?? each);
  return [...chain].at(-1)!;
}

function propertyOf({ ts }: Reader, node: ts.Node, key: string): ts.Expression | undefined {
  const properties = ts.isObjectLiteralExpression(node) ? [...node.properties] : [];
  return properties
    .filter((each) => ts.isPropertyAssignment(each))
    .find(({ name }) => (name as Partial<ts.Identifier>).text === key)?.initializer;
}
