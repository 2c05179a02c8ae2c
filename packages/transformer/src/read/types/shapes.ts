/** Describes a type in full, within limits. */
import type ts from "typescript";
import { searcher } from "../../model/graph.js";
import { memo } from "../../model/memo.js";
import type { Declared } from "../../model/origin-class.js";
import { messages } from "../../model/problems.js";
import { mapParts, partsOf, type Shape } from "../../model/shape.js";
import type { Token, Type } from "../../model/types.js";
import { perReader, type Reader } from "../program/reader.js";
import { statementOf, topStatementOf } from "../program/syntax.js";
import { lacksJson } from "../markers/lacks-json.js";
import { classReference } from "./imports/class-reference.js";
import { classParameterOf, outlineOf } from "./outline/outline.js";
import { Derived, opaqueOf, type Outlined, type Part } from "./outline/parts.js";

const [mostTypes, deepest] = [500, 32];

/**
 * A file's classes share their shapes, which are emitted at its top level. A shape that needs a local
 * class or type parameter is shared within one list of statements, and emitted there.
 */
export function shapeOf(
  reader: Reader,
  type: Type,
  owner: ts.Node,
): Required<Pick<Declared, "shape" | "isShapeLocal">> {
  const [near, top] = [statementOf(owner), topStatementOf(owner)];
  const isShapeLocal =
    near !== top && !!(excessOf(reader, type) ?? localSearch(reader, owner.getSourceFile())(type));
  const statement = isShapeLocal ? near : top;
  const known = describedIn(reader, statement.parent);

  /** `leeway` lets the outermost levels of an endless type be described, and not all be opaque. */
  function describe(part: Part, leeway: number): Shape {
    const outline = outlineOf(reader, part);
    const limit = excessOf(reader, part);
    if (limit && leeway === 0) {
      const { text } = opaqueOf(reader, part instanceof Derived ? type : part);
      return { kind: "opaque", text, problem: (where) => messages.tooLarge(where, text, limit) };
    }
    if (outline.kind === "opaque") {
      const isOwn = !(part instanceof Derived) && classParameterOf(reader, part)?.owner === owner;
      return isOwn ? outline : { ...outline, parameter: undefined };
    }
    const earlier = known(limit ? leeway : 0).get(part);
    if (earlier) return earlier;

    const named =
      outline.kind === "class" ? nameClass(reader, outline.class, statement) : undefined;
    if (named?.kind === "opaque") return named;
    // It is filled in afterwards, since its parts may lead back to it.
    const shape = {} as Shape;
    known(limit ? leeway : 0).set(part, shape);
    const left = !limit || outline.kind === "object" ? 0 : leeway - 1;
    const parts = mapParts<Outlined, Shape>(outline, (each) => describe(each, left));
    return Object.assign(shape, parts, named);
  }
  return { shape: describe(type, 3), isShapeLocal };
}

const describedIn = perReader((_, _list: ts.Node) =>
  memo((_leeway: number) => new Map<Part, Shape>()),
);

function nameClass(reader: Reader, token: Token, statement: ts.Node) {
  const { name } = token;
  const at = { declaration: statement, scope: statement, policy: "required" } as const;
  const { reference, unreachable = "", mend = "", isFatal } = classReference(reader, token, at);
  const isBuiltIn = reader.types.isBuiltIn(token.id as ts.Symbol);
  const isOfBrowsers = reader.compiler
    .declarationsOf(token.id as ts.Symbol)
    .some((each) => /\/lib\.(dom|webworker)\b/.test(each.getSourceFile().fileName));
  const problem = (where: string) =>
    messages.undescribed(where, name, unreachable, mend, !!isFatal);
  return reference
    ? ({
        kind: "class",
        class: {
          name,
          reference,
          isBuiltIn,
          isOfBrowsers,
          lacksJson: !isBuiltIn && lacksJson(reader, token.id as ts.Symbol),
        },
      } as const)
    : ({ kind: "opaque", text: name, problem } as const);
}

const innerParts = (reader: Reader, part: Part) => partsOf<Outlined>(outlineOf(reader, part));

/** Finds a type parameter, or a class that is declared below the top level of the file. */
const localSearch = perReader((reader, file: ts.SourceFile) =>
  searcher(
    (part: Part) => innerParts(reader, part),
    (part) => {
      const outline = outlineOf(reader, part);
      if (outline.kind === "opaque" && outline.parameter !== undefined) return true;
      const symbol = outline.kind === "class" && (outline.class.id as ts.Symbol);
      const isLocal = (node: ts.Node) =>
        node.getSourceFile() === file && statementOf(node) !== topStatementOf(node);
      return (symbol && reader.compiler.declarationsOf(symbol).some(isLocal)) || undefined;
    },
  ),
);

const withinLimits = perReader((_, _once: void) => new Set<Part>());

/** The limit that a type, with all that it leads to, goes past. */
const excessOf = perReader((reader, root: Part): string | undefined => {
  if (withinLimits(reader, undefined).has(root)) return undefined;
  const depths = new Map([[root, 0]]);
  for (const [each, depth] of depths) {
    if (depth > deepest) return `nests over ${deepest} deep`;
    if (depths.size > mostTypes) return `is made of over ${mostTypes} types`;
    for (const part of innerParts(reader, each)) {
      if (!depths.has(part) && innerParts(reader, part).length > 0) depths.set(part, depth + 1);
    }
  }
  for (const part of depths.keys()) withinLimits(reader, undefined).add(part);
  return undefined;
});
