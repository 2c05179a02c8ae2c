/**
 * A mixin, or a base in a `.d.ts`, does not show which members are annotated. So a class records each
 * member of such a base whose type it changes, and the runtime uses those that matter.
 */
import type ts from "typescript";
import type { Member } from "../../model/origin-class.js";
import type { GenericMember } from "../program/injected.js";
import type { Reader } from "../program/reader.js";
import type { ClassNode } from "../program/syntax.js";
import * as syntax from "../program/syntax.js";
import { parametersOf, readDeclared, type DeclaredAt } from "../types/declared.js";
import { declarationsIn, keyOf, readMember, type Wanted } from "./members.js";
import { inheritedSignature, inheritedType } from "./overrides.js";

interface Seen {
  /** What the class records already, and what it inherits from bases whose source can be read. */
  readonly known: readonly Member[];
  readonly inherited: readonly Member[];
  readonly listed: readonly GenericMember[];
}

export function readUnseenOverrides(
  reader: Reader,
  node: ClassNode,
  { known, inherited, listed }: Seen,
  wanted: Wanted,
): Member[] {
  const { ts, types, compiler } = reader;
  const clause = syntax.extendsOf(ts, node);
  if (!clause) return [];
  const taken = new Set(known.map(keyOf));
  const baseType = types.at(clause);

  const found: Member[] = [];
  for (const group of declarationsIn(reader, node)) {
    const { text: name, computed } = syntax.nameOf(ts, group[0]);
    const key = keyOf({ name, isStatic: syntax.isStatic(ts, group[0]) });
    const before = computed || taken.has(key) ? undefined : types.property(baseType, name);
    taken.add(key);
    const isStated = group
      .flatMap((each) => syntax.decoratorsOf(ts, each))
      .some((each) => syntax.spellingOf(ts, each) === "Types");
    const isChanged = () =>
      wanted.typed?.has(key) || types.text(before!) !== types.text(types.at(group[0].name));
    if (before && (isStated || isChanged())) found.push(readMember(reader, group, wanted));
  }

  for (const member of inherited) taken.add(keyOf(member));
  const mayFix = listed.length > 0 || !!clause.typeArguments?.length;
  for (const symbol of mayFix ? types.properties(baseType) : []) {
    const { name } = symbol;
    const entry = listed.find((each) => each.name === name);
    const [declaration] = compiler.declarationsOf(symbol);
    if (!declaration || taken.has(keyOf({ name, isStatic: false }))) continue;
    // A `.d.ts` leaves out the type of a private member, so the base's own record has to stand.
    const isBlank =
      syntax.isAmbient(ts, declaration) &&
      syntax.hasModifier(declaration, ts.SyntaxKind.PrivateKeyword);
    if (isBlank) continue;
    if (!entry && !isFixedField(reader, symbol, declaration)) continue;
    const policy = entry?.withTypes ? "required" : wanted.policy;
    found.push(fixedMember(reader, symbol, declaration, { node, policy }));
  }
  return found;
}

/** A library that release 0.2 built lists no members, so any field may be an annotated one. */
function isFixedField({ ts, types }: Reader, symbol: ts.Symbol, declaration: ts.Node): boolean {
  const written = ts.isPropertyDeclaration(declaration) && declaration.type;
  if (!written || /^__[@#]/.test(symbol.escapedName as string)) return false;
  const texts = [types.ofSymbol(symbol), types.at(written)].map((each) =>
    types.text(types.nonNullable(each)),
  );
  return texts[0] !== texts[1];
}

function fixedMember(
  reader: Reader,
  symbol: ts.Symbol,
  declaration: ts.Node,
  at: DeclaredAt,
): Member {
  const { ts } = reader;
  const head = { name: symbol.name, isStatic: false };
  const signatureOf = inheritedSignature(head);
  const isMethod = !!(symbol.flags & ts.SymbolFlags.Method);
  const declared = readDeclared(
    reader,
    isMethod ? (...where) => signatureOf(...where)?.result : inheritedType(head),
    at,
  );
  return {
    ...head,
    span: syntax.headOf(at.node as ClassNode),
    kind: isMethod ? "method" : "field",
    isHidden: false,
    isReadable: true,
    isReadonly: syntax.hasModifier(declaration, ts.SyntaxKind.ReadonlyKeyword),
    isAssigned: false,
    hasDefault: false,
    isInherited: true,
    tags: [],
    declared,
    parameters: isMethod
      ? parametersOf(reader, signatureOf, at)
      : [{ name: undefined, declared, optional: false, rest: false, tags: [] }],
    signatures: [],
  };
}
