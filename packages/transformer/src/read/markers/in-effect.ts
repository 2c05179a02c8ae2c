import type { Marker } from "../../model/marker.js";
import type { MarkerUse } from "../../model/origin-class.js";
import { messages, Refusal } from "../../model/problems.js";
import { ancestorsOf } from "../program/bases.js";
import type { Reader } from "../program/reader.js";
import type { ClassNode } from "../program/syntax.js";
import * as syntax from "../program/syntax.js";
import { isBroken, readMarker } from "./definition.js";
import { marksOf, type Mark } from "./on-class.js";

/** The markers that a class has or inherits. Of those with one getter name, the nearest counts. */
export function readMarkerUses(reader: Reader, node: ClassNode): MarkerUse[] {
  const { ts, types } = reader;
  const owner = syntax.classNameOf(ts, node);
  const ancestors = ancestorsOf(reader, node);
  const isAbstract = syntax.hasModifier(node, ts.SyntaxKind.AbstractKeyword);
  const inherited = ancestors.flatMap((base) =>
    marksOf(reader, base).marks.flatMap((mark) => readInherited(reader, mark)),
  );

  const uses = new Map<string, MarkerUse>();
  for (const mark of marksOf(reader, node).marks) {
    const { span, reference } = mark;
    if (isBroken(reader, mark.type)) throw new Refusal(messages.brokenMarker(owner), span);
    const marker = readOwn(reader, mark);
    if (uses.get(marker.getter)?.marker === marker) continue;
    const replaced = inherited.find(({ getter }) => getter === marker.getter);
    const taken = (by: string, at = span) =>
      new Refusal(messages.getterTaken(owner, marker.getter, by), at);

    if (uses.has(marker.getter)) throw taken("the getter of another of its markers");
    if (replaced && !types.fits(marker.wrapper, replaced.wrapper)) {
      throw taken("the getter of a base's marker, for another wrapper type,");
    }
    for (const each of replaced ? [node] : [node, ...ancestors]) {
      const member = implementedMember(reader, each, marker.getter);
      if (!member) continue;
      throw each === node
        ? taken("a member", syntax.spanOf(member.name))
        : taken(`a member of ${syntax.classNameOf(ts, each)}`);
    }
    const isLenient = isAbstract && !!mark.selected;
    const isInherited = inherited.includes(marker);
    const isDisplaced = isInherited && replaced !== marker;
    uses.set(marker.getter, { marker, span, reference, isInherited, isDisplaced, isLenient });
  }

  const span = syntax.headOf(node);
  for (const marker of inherited) {
    if (uses.has(marker.getter)) continue;
    const use = { marker, span, reference: undefined, isInherited: true, isLenient: isAbstract };
    uses.set(marker.getter, use);
  }
  return [...uses.values()];
}

function readOwn(reader: Reader, { type, span, reference }: Mark): Marker {
  try {
    if (reference) return readMarker(reader, type);
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.reason, span) : error;
  }
  throw new Refusal(messages.unreadable("this marker", "it is computed in place"), span);
}

/** A marker that cannot be read is reported where it is written, not on every subclass. */
function readInherited(reader: Reader, { type }: Mark): Marker[] {
  try {
    return [readMarker(reader, type)];
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}

function implementedMember({ ts }: Reader, node: ClassNode, name: string) {
  return syntax
    .memberNodesOf(ts, node)
    .find(
      (member) =>
        syntax.nameOf(ts, member).text === name &&
        !syntax.isStatic(ts, member) &&
        syntax.isImplemented(ts, member) &&
        !syntax.isAmbient(ts, member),
    );
}
