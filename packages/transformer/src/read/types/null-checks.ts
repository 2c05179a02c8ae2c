/**
 * Without `strictNullChecks` the checker drops `null` and `undefined` from every union, so that
 * `string | null` cannot be told from `string`. Such a project's types are read by a second checker
 * that has the option on, and the first one vouches that nothing else has changed.
 */
import type ts from "typescript";
import { memo } from "../../model/memo.js";
import { partsOf } from "../../model/shape.js";
import { createReader, perReader, type Reader } from "../program/reader.js";
import { alternativesOf, headOf, outlineOf } from "./outline/outline.js";
import type { Outlined, Part } from "./outline/parts.js";

export const strictReader = perReader((reader, _once: void) =>
  createReader(reader.compiler.withStrictNullChecks(), reader.rules, reader),
);

/** The same node in another reader's program. */
export function counterpart<Node extends ts.Node>({ compiler }: Reader, node: Node): Node {
  const file = compiler.fileAt(node.getSourceFile().fileName)!;
  if (file === node.getSourceFile()) return node;
  const ancestors: ts.Node[] = [];
  for (let each: ts.Node = node; each.parent; each = each.parent) ancestors.unshift(each);
  return ancestors.reduce<ts.Node>(
    (outer, { pos, kind }) =>
      outer.forEachChild((each) => (each.pos === pos && each.kind === kind ? each : undefined))!,
    file,
  ) as Node;
}

/** Endless types are cut off at the same depth when they are described. */
const deepest = 32;

/** Whether two readings of a type differ only in `null` and `undefined`. */
export function agrees(loose: Reader, first: Part, strict: Reader, second: Part): boolean {
  const verdicts = memo((_a: Part) => new Map<Part, boolean>());
  let budget = 5000;

  function outlines(reader: Reader, part: Part) {
    return alternativesOf(reader, part)
      .map((each) => outlineOf(reader, each))
      .filter(({ kind }) => kind !== "null" && kind !== "undefined")
      .map((outline) => ({ head: headOf(outline), parts: partsOf<Outlined>(outline) }));
  }

  function compare(a: Part, b: Part, depth: number): boolean {
    if (verdicts(a).has(b) || depth > deepest || budget-- < 0) return verdicts(a).get(b) ?? true;
    // A recursive type agrees unless some other part of it does not.
    verdicts(a).set(b, true);
    const [left, right] = [outlines(loose, a), outlines(strict, b)];
    type Each = (typeof left)[number];
    const isSame = (x: Each, y: Each) =>
      x.head === y.head && x.parts.every((part, at) => compare(part, y.parts[at]!, depth + 1));
    const verdict =
      left.every((x) => right.some((y) => isSame(x, y))) &&
      right.every((y) => left.some((x) => isSame(x, y)));
    verdicts(a).set(b, verdict);
    return verdict;
  }
  return compare(first, second, 0);
}
