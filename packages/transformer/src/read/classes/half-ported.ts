/** Finds what a class still has of class-validator's world, and would lose in silence as `@Json`. */
import type ts from "typescript";
import { messages, type Problem } from "../../model/problems.js";
import { recognise } from "../annotations/decorators.js";
import { isJson } from "../markers/is-json.js";
import { ancestorsOf } from "../program/bases.js";
import { provenanceOf } from "../program/packages.js";
import type { Reader } from "../program/reader.js";
import { symbolAt } from "../program/symbols.js";
import * as syntax from "../program/syntax.js";

const decoratorPackages = ["class-validator", "class-transformer"];
const mapperPackages = ["@nestjs/mapped-types", "@nestjs/swagger", "@nestjs/graphql"];

export function idleDecorators(reader: Reader, node: syntax.ClassNode): Problem[] {
  const { ts } = reader;
  if (!isJson(reader, node)) return [];
  const owner = syntax.classNameOf(ts, node);
  const own = oldDecoratorsOn(reader, node).map(({ decorator, from }) => ({
    ...messages.withoutEffect(owner, syntax.spellingOf(ts, decorator), from),
    span: syntax.spanOf(decorator),
  }));
  // Below a `@Json` base, that base has been told of those above it.
  const bases = ancestorsOf(reader, node);
  const inherited = (bases[0] && isJson(reader, bases[0]) ? [] : bases).flatMap((base) =>
    oldDecoratorsOn(reader, base)
      .slice(0, 1)
      .map(({ from }) => ({
        ...messages.baseWithoutEffect(owner, syntax.classNameOf(ts, base), from),
        span: syntax.headOf(node),
      })),
  );
  return [...inherited, ...own];
}

function oldDecoratorsOn(reader: Reader, node: syntax.ClassNode) {
  const { ts } = reader;
  const decorators = syntax.decoratables(node).flatMap((each) => syntax.decoratorsOf(ts, each));
  return decorators.flatMap((decorator) => {
    if (recognise(reader, decorator).kind !== "foreign") return [];
    const { from } = provenanceOf(reader, syntax.calleeOf(ts, decorator));
    return decoratorPackages.includes(from) ? { decorator, from } : [];
  });
}

/** Nest's `PartialType` and its like make a class that has no link to their argument. */
export function mappedJson(reader: Reader, node: syntax.ClassNode): Problem[] {
  const { ts, compiler } = reader;
  function inCall(call: ts.Expression | undefined): Problem[] {
    if (!call || !ts.isCallExpression(call)) return [];
    const { name: mapper, from } = provenanceOf(reader, call.expression);
    if (!mapperPackages.includes(from)) return [];
    return [...call.arguments].flatMap((argument) => {
      const symbol = syntax.dottedName(ts, argument) && symbolAt(reader, argument);
      const source = symbol && compiler.declarationsOf(symbol).find((it) => syntax.isClass(ts, it));
      if (!source || !isJson(reader, source)) return inCall(argument);
      const [owner, name] = [syntax.classNameOf(ts, node), syntax.classNameOf(ts, source)];
      return { ...messages.mappedJson(owner, mapper, name), span: syntax.spanOf(call) };
    });
  }
  return inCall(syntax.extendsOf(ts, node)?.expression);
}
