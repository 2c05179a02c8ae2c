import { mayAskForTypes } from "../annotations/composed.js";
import { recognise } from "../annotations/decorators.js";
import { listedByBases } from "./generic-members.js";
import { mappedJson } from "./half-ported.js";
import { marksOf } from "../markers/on-class.js";
import { ancestorsOf } from "../program/bases.js";
import type { Reader } from "../program/reader.js";
import type { ClassNode } from "../program/syntax.js";
import * as syntax from "../program/syntax.js";

/** Whether the class or a base of it has a marker or an annotation, or is made from a `@Json` class. */
export function concernsUs(reader: Reader, node: ClassNode): boolean {
  const { ts } = reader;
  const isMarked = (each: ClassNode) => {
    const { marks, matched } = marksOf(reader, each);
    return marks.length > 0 || matched.length > 0;
  };
  const isAnnotated = (owner: ClassNode) =>
    syntax
      .decoratables(owner)
      .flatMap((each) => syntax.decoratorsOf(ts, each))
      .some(
        (decorator) =>
          recognise(reader, decorator).kind !== "foreign" || mayAskForTypes(reader, decorator),
      );
  const isOurs = (each: ClassNode) => isMarked(each) || isAnnotated(each);
  return (
    isOurs(node) ||
    ancestorsOf(reader, node).some(isOurs) ||
    listedByBases(reader, node).length > 0 ||
    mappedJson(reader, node).length > 0
  );
}
