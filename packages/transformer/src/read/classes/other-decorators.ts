import type ts from "typescript";
import type { Member, OriginClass } from "../../model/origin-class.js";
import { composedBy } from "../annotations/composed.js";
import { type Reader } from "../program/reader.js";
import type { ClassNode } from "../program/syntax.js";
import * as syntax from "../program/syntax.js";
import { type Decorators } from "./class-syntax.js";
import { declarationOf, declarationsIn, readMember, type Wanted } from "./members.js";

/** The members that only other people's decorators stand on, and what those may apply. */
export function readOtherDecorated(
  reader: Reader,
  node: ClassNode,
  { theirs, spelled }: Decorators,
  known: readonly Member[],
  wanted: Wanted,
) {
  const { ts } = reader;
  const applied = new Map<ts.Node, string[]>();
  for (const decorator of theirs.filter((each) => !spelled.includes(each))) {
    applied.set(decorator.parent, [
      ...(applied.get(decorator.parent) ?? []),
      ...composedBy(reader, decorator).flatMap(({ name }) => name ?? []),
    ]);
  }
  const taken = new Set(known.map(declarationOf));
  const [members, others] = [[] as Member[], [] as OriginClass["others"][number][]];
  for (const group of applied.size > 0 ? declarationsIn(reader, node) : []) {
    const decorated = group.find((each) => applied.has(each));
    if (!decorated || group.some((each) => taken.has(each))) continue;
    const { text: name, computed } = syntax.nameOf(ts, decorated);
    if (computed || ts.isConstructorDeclaration(decorated.parent)) continue;
    if (applied.get(decorated)!.length > 0) members.push(readMember(reader, group, wanted));
    else
      others.push({
        name,
        isStatic: syntax.isStatic(ts, decorated),
        span: syntax.spanOf(decorated.name),
      });
  }
  return { members, others, composed: new Set([...applied.values()].flat()) };
}
