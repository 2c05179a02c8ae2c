/**
 * Decides which of our decorators are erased, which are captured and which are kept (see `Fate`), and
 * where another has to stand in for one that is erased.
 */
import type ts from "typescript";
import type { Fate, OurDecorator } from "../../model/origin-class.js";
import { messages, Refusal } from "../../model/problems.js";
import { wordsOf } from "../../model/words.js";
import { recognise } from "../annotations/decorators.js";
import { describesField, isParameterProperty } from "../annotations/placement.js";
import { boundWordIn, isTimeless } from "../annotations/timeless.js";
import { readMarker } from "../markers/definition.js";
import type { Reader } from "../program/reader.js";
import * as syntax from "../program/syntax.js";

export function fatesOf(
  reader: Reader,
  ours: readonly ts.Decorator[],
  theirs: readonly ts.Decorator[],
  hasCapturedKeys: boolean,
): Map<ts.Decorator, Fate> {
  const { ts, compiler } = reader;
  const annotations = new Set(ours.filter((each) => recognise(reader, each).kind === "annotation"));
  const timed = new Set([...annotations].filter((each) => !canWait(reader, each)));
  // A static block runs at another time than experimental decorators, or than anyone else's.
  const isOrderSeen =
    compiler.options.experimentalDecorators ||
    hasCapturedKeys ||
    theirs.length > 0 ||
    [...timed].some((each) => boundWordIn(ts, each) ?? namesClass(reader, each));
  // Another decorator on the same member may apply annotations too, and only running shows the order.
  const keeping = new Set([...theirs, ...(isOrderSeen ? timed : [])].map(({ parent }) => parent));

  return new Map(
    ours.map((decorator): [ts.Decorator, Fate] => {
      if (
        annotations.has(decorator) &&
        keeping.has(decorator.parent) &&
        canRun(reader, decorator)
      ) {
        return [decorator, "kept"];
      }
      const word = boundWordIn(ts, decorator);
      if (!word) return [decorator, timed.has(decorator) ? "captured" : "erased"];
      const what = `"${word.getText().split(/\s/)[0]}" cannot be used in this annotation`;
      throw new Refusal(
        messages.misplaced(what, "Put the value in a const above the class"),
        syntax.spanOf(word),
      );
    }),
  );
}

/** A decorator below the marker may replace the class, whose constructor then ends later than ours. */
function mayHookReplacement(
  reader: Reader,
  decorator: ts.Decorator,
  theirs: readonly ts.Decorator[],
): boolean {
  const found = recognise(reader, decorator);
  const isBelow = ({ parent, pos }: ts.Decorator) =>
    parent === decorator.parent && pos > decorator.pos;
  return (
    found.kind === "marker" && theirs.some(isBelow) && readMarker(reader, found.type).hasOnCreate
  );
}

export function namesClass({ ts }: Reader, decorator: ts.Decorator): boolean {
  let owner: ts.Node = decorator;
  while (!syntax.isClass(ts, owner)) owner = owner.parent;
  return wordsOf(decorator.getText()).includes(owner.name?.text ?? " ");
}

/** Whether nobody could notice that an annotation is evaluated on first use. */
function canWait(reader: Reader, decorator: ts.Decorator): boolean {
  const { ts } = reader;
  const found = recognise(reader, decorator);
  const callee = syntax.calleeOf(ts, decorator);
  const isCall = callee !== syntax.unwrap(ts, decorator.expression);
  if (!syntax.dottedName(ts, callee)) return false;
  // An annotation is the same whatever variable holds it, and one with arguments given may not be.
  if (found.kind !== "annotation" || !found.isDirect) return !isCall && isTimeless(reader, callee);
  return syntax.argumentsOf(ts, decorator).every((each) => isTimeless(reader, each));
}

/** A decorator on a parameter property is not told the member's name. */
function canRun(reader: Reader, decorator: ts.Decorator): boolean {
  const found = recognise(reader, decorator);
  const isOnField =
    found.kind === "annotation" && found.parts.some(({ rules }) => describesField(rules));
  return !(isOnField && isParameterProperty(reader.ts, decorator.parent));
}

export function standInsOf(
  reader: Reader,
  ours: readonly ts.Decorator[],
  kept: readonly ts.Decorator[],
  checksLate: boolean,
) {
  const { ts, compiler } = reader;
  const standIns = new Map<ts.Decorator, OurDecorator["standIn"]>();
  for (const marker of ours.filter((each) => recognise(reader, each).kind === "marker")) {
    // Standard decorators run before any static block, and may cut a class off from its prototype.
    const isFirstChance =
      !compiler.options.experimentalDecorators &&
      kept.some(({ parent }) => parent === marker.parent);
    if (checksLate || isFirstChance || mayHookReplacement(reader, marker, kept))
      standIns.set(marker, "check");
  }
  if (!compiler.options.emitsDesignTypes) return standIns;

  // The compiler writes `design:*` metadata only for what is still decorated.
  const subjectOf = ({ parent }: ts.Decorator): ts.Node => {
    if (syntax.isClass(ts, parent) || syntax.isClass(ts, parent.parent)) return parent;
    return ts.isConstructorDeclaration(parent.parent) ? parent.parent.parent : parent.parent;
  };
  const served = new Set([...kept, ...standIns.keys()].map(subjectOf));
  for (const decorator of ours) {
    const subject = subjectOf(decorator);
    if (served.has(subject) || (syntax.isClass(ts, subject) && !syntax.constructorOf(ts, subject)))
      continue;
    served.add(subject);
    standIns.set(decorator, "empty");
  }
  return standIns;
}
