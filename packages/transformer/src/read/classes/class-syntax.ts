/** Finds the places in a class's text that get edited, and decides what becomes of each decorator. */
import type ts from "typescript";
import type { ClassSyntax, Fate, Member, OurDecorator } from "../../model/origin-class.js";
import { messages, Refusal } from "../../model/problems.js";
import { recognise } from "../annotations/decorators.js";
import { describesField, isOurs, isParameterProperty } from "../annotations/placement.js";
import { boundWordIn, isTimeless } from "../annotations/timeless.js";
import { readMarker } from "../markers/definition.js";
import type { Reader } from "../program/reader.js";
import * as syntax from "../program/syntax.js";
import type { ClassNode } from "../program/syntax.js";
import { readConstructorSyntax } from "./constructor.js";
import { declarationOf } from "./members.js";

export interface Decorators {
  readonly ours: readonly ts.Decorator[];
  readonly theirs: readonly ts.Decorator[];
  /** Those of `theirs` that `named` selects. */
  readonly spelled: readonly ts.Decorator[];
}

/** Throws if one of ours is misplaced. */
export function sortDecorators(
  reader: Reader,
  node: ClassNode,
  spellings: ReadonlyMap<string, unknown>,
): Decorators {
  const { ts } = reader;
  const all = syntax.decoratables(node).flatMap((each) => syntax.decoratorsOf(ts, each));
  const spelled = all.filter(
    (each) => each.parent !== node && spellings.has(syntax.spellingOf(ts, each)),
  );
  const ours = new Set(all.filter((each) => !spelled.includes(each) && isOurs(reader, each)));
  return { ours: [...ours], theirs: all.filter((each) => !ours.has(each)), spelled };
}

export function readClassSyntax(
  reader: Reader,
  node: ClassNode,
  { ours, theirs }: Decorators,
  /** `isUncertain`: the class may have annotations that the build has not seen. */
  { members, isUncertain }: { members: readonly Member[]; isUncertain: boolean },
): ClassSyntax {
  const { ts, compiler } = reader;
  const { text } = node.getSourceFile();
  const keys = members.flatMap(
    (member) => (member.computed && syntax.nameOf(ts, declarationOf(member)!).computed) ?? [],
  );
  const capturedKeys = new Set(
    keys.filter((key) => !isTimeless(reader, key)).map((key) => key.getStart()),
  );
  const fates = fatesOf(reader, ours, theirs, capturedKeys.size > 0);
  const kept = [...theirs, ...ours.filter((each) => fates.get(each) === "kept")];
  const standIns = standInsOf(
    reader,
    ours,
    kept,
    kept.length > theirs.length || (isUncertain && kept.length > 0),
  );
  const left = [...kept, ...standIns.keys()];

  const entry = ours
    .map((decorator) => {
      const found = recognise(reader, decorator);
      const isDirect = found.kind === "annotation" && found.isDirect;
      return isDirect ? syntax.calleeOf(ts, decorator) : syntax.unwrap(ts, decorator.expression);
    })
    .find((expression) => syntax.dottedName(ts, expression));
  const mayBeReplaced = theirs.some(({ parent }) => parent === node);
  // Such a class has to call the runtime, and the result of `Types(..)` is a way to it.
  const stated = ours.find((each) => recognise(reader, each).kind === "types");
  if (mayBeReplaced && !entry && stated) fates.set(stated, "captured");
  const statement = syntax.statementOf(node);

  return {
    body: { start: node.members.pos, end: node.end },
    text: text.slice(node.pos, node.end),
    statement: {
      ...syntax.spanOf(statement),
      list: statement.parent.end,
      isDeclaration: statement === node,
    },
    decorators: ours.map((decorator) => ({
      span: syntax.spanOf(decorator),
      expression: syntax.spanOf(decorator.expression),
      fate: fates.get(decorator)!,
      standIn: standIns.get(decorator),
      separate:
        decorator.parent.parent === node &&
        decorator.pos === decorator.parent.pos &&
        !/[;{]/.test(text.charAt(decorator.pos - 1)),
    })),
    staysDecorated: left.length > 0,
    mayBeReplaced,
    capturedKeys,
    entry: entry && syntax.spanOf(entry),
    registersLast:
      compiler.options.experimentalDecorators &&
      ours.some((each) => fates.get(each) === "captured" && namesClass(reader, each)),
    self: selfOf(reader, node, left),
    ownConstructor: readConstructorSyntax(ts, node),
  };
}

function fatesOf(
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

function namesClass({ ts }: Reader, decorator: ts.Decorator): boolean {
  let owner: ts.Node = decorator;
  while (!syntax.isClass(ts, owner)) owner = owner.parent;
  return decorator
    .getText()
    .split(/[^\w$]/)
    .includes(owner.name?.text ?? " ");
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

function standInsOf(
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

/** Below ES2022, a class that keeps an experimental decorator has no `this` in its static blocks. */
function selfOf({ ts, compiler }: Reader, node: ClassNode, left: readonly ts.Decorator[]): string {
  const { experimentalDecorators, hasNativePrivateFields } = compiler.options;
  const isOnClass = ({ parent }: ts.Decorator) =>
    parent === node || ts.isConstructorDeclaration(parent.parent);
  if (!experimentalDecorators || hasNativePrivateFields || !left.some(isOnClass)) return "this";
  if (node.name) return node.name.text;
  const what = "Below ES2022, an anonymous class cannot keep its other decorators";
  throw new Refusal(messages.misplaced(what, "Give it a name"), syntax.headOf(node));
}
