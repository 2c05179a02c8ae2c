/** Finds the places in a class's text that get edited. */
import type ts from "typescript";
import type { ClassSyntax, Member } from "../../model/origin-class.js";
import { messages, Refusal } from "../../model/problems.js";
import { recognise } from "../annotations/decorators.js";
import { isOurs } from "../annotations/placement.js";
import { isTimeless } from "../annotations/timeless.js";
import type { Reader } from "../program/reader.js";
import type { ClassNode } from "../program/syntax.js";
import * as syntax from "../program/syntax.js";
import { readConstructorSyntax } from "./constructor.js";
import { fatesOf, namesClass, standInsOf } from "./decorator-fates.js";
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
    topStatement: syntax.spanOf(syntax.topStatementOf(node)),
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
