/** Reads the calls of class-validator and class-transformer, and swaps those that mean the same. */
import { Node, SyntaxKind, type CallExpression, type ClassDeclaration } from "ts-morph";
import type { SourceFile } from "ts-morph";
import { classesIn, describe } from "./declared.js";
import { editOf, replace, type Change } from "./model.js";
import { classOf, isOldPackage, optionsOf, originOf, placeOf, resolved } from "./origins.js";
import { remove, spellingAt } from "./spelling.js";

/** It is made if its class is ported. */
export interface Swap extends Change {
  readonly owner: ClassDeclaration;
  readonly direction: "decode" | "encode";
  /** The argument that names the class. */
  readonly reference?: Node;
}

export interface Calls {
  readonly swaps: Swap[];
  /** The classes whose instances reach a call that stays. */
  readonly kept: { readonly owner: ClassDeclaration; readonly reason: string }[];
  /** A call that may check an instance of any class. */
  checksAny?: string;
  /** A call that may filter an instance of any class, if only inside the value that it is given. */
  filtersAny?: string;
}

const makers = ["plainToInstance", "plainToClass"];
const checkers = ["validate", "validateSync", "validateOrReject"];
const encoders = ["instanceToPlain", "classToPlain"];
const filters = [...encoders, "instanceToInstance", "classToClass", "serialize"];

function oldName(node: Node | undefined): string {
  const origin = Node.isCallExpression(node) ? originOf(node.getExpression()) : undefined;
  return origin && isOldPackage(origin.from) ? origin.name : "";
}

export function readCalls(files: readonly SourceFile[]): Calls {
  const calls: Calls = { swaps: [], kept: [] };
  const swapped = new Set<Node>();
  for (const call of files.flatMap((file) =>
    file.getDescendantsOfKind(SyntaxKind.CallExpression),
  )) {
    const name = oldName(call);
    const [value] = call.getArguments();
    if (!name || !value || swapped.has(call)) continue;
    const swap = makers.includes(name)
      ? swapPair(call, swapped)
      : encoders.includes(name)
        ? swapEncoder(call)
        : undefined;
    if (swap) calls.swaps.push(swap);
    if (swap || !(checkers.includes(name) || filters.includes(name))) continue;

    const reason = `${name} at ${placeOf(call)}`;
    const owners = classesIn(value.getType(), value);
    for (const owner of owners) calls.kept.push({ owner, reason: `${reason} takes it` });
    if (filters.includes(name)) calls.filtersAny ??= `${reason} may take any class`;
    if (owners.length > 0 || filters.includes(name)) continue;
    // A class that a helper is given shows where it is named. One that is found by reflection does not.
    const isGiven =
      makers.includes(oldName(resolved(value))) &&
      !/metatype|design:/.test(call.getSourceFile().getFullText());
    if (!isGiven) calls.checksAny ??= `${reason} may take any class`;
  }
  return calls;
}

/** `const x = plainToInstance(X, data); await validateOrReject(x);` is what `decode` does. */
function swapPair(call: CallExpression, swapped: Set<Node>): Swap | undefined {
  const [reference, data, options] = call.getArguments();
  const owner = classOf(reference);
  const variable = call.getParentIfKind(SyntaxKind.VariableDeclaration);
  const next = variable?.getVariableStatement()?.getNextSibling();
  const awaited = Node.isExpressionStatement(next) ? next.getExpression() : undefined;
  const check = Node.isAwaitExpression(awaited) ? awaited.getExpression() : undefined;
  if (!owner || !data || options || !next || !Node.isCallExpression(check)) return undefined;
  const checked = check.getArguments().map((each) => each.getText());
  if (oldName(check) !== "validateOrReject" || checked.join() !== variable?.getName())
    return undefined;
  if (describe(data.getType()).item) return undefined;
  swapped.add(check);
  const spelling = spellingAt(call);
  const edits = [
    replace(call.getExpression(), spelling.name("decode")),
    editOf(data, data.getEnd(), data.getEnd(), `, { nulls: ${spelling.quote("optional")} }`),
    remove(next),
  ];
  const text = "throws a DecodeError, where validateOrReject gave a list of ValidationError";
  const differences = [{ subject: placeOf(call), text }];
  return { owner, reference, direction: "decode", edits, differences };
}

function swapEncoder(call: CallExpression): Swap | undefined {
  const [value, options] = call.getArguments();
  const declared = value && describe(value.getType());
  const owner = (declared?.item ?? declared)?.owner;
  const keys = optionsOf(options)?.keys();
  if (!owner || !keys || [...keys].some((key) => key !== "groups")) return undefined;
  const edits = [replace(call.getExpression(), spellingAt(call).name("encode"))];
  const differences = [{ subject: placeOf(call), text: "gives a Date as its ISO text" }];
  return { owner, direction: "encode", edits, differences };
}
