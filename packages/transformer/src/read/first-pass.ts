/** The first pass over a file: whether it concerns us, and which getters its classes need typed. */
import type ts from "typescript";
import { isTypesFile, type Injection } from "../model/source.js";
import { concernsUs } from "./classes/concerns-us.js";
import { genericMembersIn } from "./classes/generic-members.js";
import { genericMembersSignature, getterComment } from "./program/injected.js";
import { getterOf, isJsonMarker } from "./markers/definition.js";
import { marksOf, type Mark } from "./markers/on-class.js";
import { nameWrapper } from "./markers/wrapper-name.js";
import { ancestorsOf } from "./program/bases.js";
import type { Reader } from "./program/reader.js";
import { exportNameOf, symbolAt } from "./program/symbols.js";
import type { ClassNode } from "./program/syntax.js";
import * as syntax from "./program/syntax.js";

export interface Survey {
  /** Whether the second pass has anything to do. */
  readonly isRelevant: boolean;
  readonly injections: readonly Injection[];
}

/** The classes that could concern us, found without the checker. */
export function candidatesIn(
  { ts, rules }: Pick<Reader, "ts" | "rules">,
  file: ts.SourceFile,
): ClassNode[] {
  const all = syntax.classesIn(ts, file);
  return all.filter(
    (node) => rules.length > 0 || syntax.isDecorated(ts, node) || mayChangeBase(ts, node, all),
  );
}

/** By a type argument, given or implied, by an override or by a constructor. */
function mayChangeBase(ts: Reader["ts"], node: ClassNode, others: readonly ClassNode[]): boolean {
  const clause = syntax.extendsOf(ts, node);
  if (!clause || clause.typeArguments?.length || node.members.length > 0) return !!clause;
  const [name, ...rest] = syntax.dottedName(ts, clause.expression) ?? [];
  const bases = others.filter((each) => name && rest.length === 0 && each.name?.text === name);
  return bases.length === 0 || bases.some((each) => each.typeParameters);
}

export function surveyFile(reader: Reader, file: ts.SourceFile): Survey {
  let isRelevant = false;
  const injections: Injection[] = [];
  for (const node of candidatesIn(reader, file)) {
    try {
      if (!concernsUs(reader, node)) continue;
      injections.push(...injectionsFor(reader, node));
    } catch {
      // The second pass meets the same fault, and reports it on the class.
    }
    isRelevant = true;
  }
  return { isRelevant, injections };
}

function injectionsFor(reader: Reader, node: ClassNode): Injection[] {
  // A class that is being typed may not have its closing brace yet.
  if (node.members.end === node.end) return [];
  const members = genericMembersIn(reader, node);
  const list = genericMembersSignature(syntax.classNameOf(reader.ts, node), members);
  return [
    ...gettersFor(reader, node),
    ...(members.length > 0 ? [{ end: node.end, text: list }] : []),
  ];
}

function gettersFor(reader: Reader, node: ClassNode): Injection[] {
  const taken = new Set<string>();
  return marksOf(reader, node).marks.flatMap((mark) => {
    const { type, query } = mark;
    const getter = getterOf(reader, type);
    if (!query || getter === undefined || taken.has(getter)) return [];
    taken.add(getter);
    const isInherited = ancestorsOf(reader, node).some((base) =>
      marksOf(reader, base).marks.some((each) => each.type === type),
    );
    if (isInherited || declaresItself(reader, node, getter)) return [];

    return [injectionOf(reader, node, mark, getter)];
  });
}

function injectionOf(reader: Reader, node: ClassNode, mark: Mark, name: string): Injection {
  // The instances keep their type, so that a literal still fits. A subclass finds the marker by this.
  if (isJsonMarker(reader, mark.type)) {
    const text = `static "~json"?(): (typeof ${mark.query})["~wrapper"];`;
    return { end: node.end, text, specifier: mark.reference?.import?.specifier };
  }
  const getter = /^[a-z_$][\w$]*$/i.test(name) ? name : JSON.stringify(name);
  const { marker, local, specifier, exported } = nameWrapper(reader, node, mark);
  // A subclass in another package finds the marker by the comment, or else by the type.
  const isNamed = marker && local && !reader.compiler.options.removeComments;
  const type = isNamed ? local : `(typeof ${mark.query})["~wrapper"]`;
  const exportedAs = exportedName(reader, node);
  const parameters = [...(node.typeParameters ?? [])].map((each) => each.name.text).join(", ");
  const interfaceName = exportedAs === "default" ? (node.name?.text ?? "Default") : exportedAs;
  const head = `${interfaceName}${parameters && `<${parameters}>`}`;
  return {
    end: node.end,
    text: `${getterComment(marker)}\n${getter}(): ${type};`,
    specifier: isNamed ? specifier : mark.reference?.import?.specifier,
    isGetter: true,
    merge: exportedAs && exported ? { exportedAs, head, getter, wrapper: exported } : undefined,
  };
}

function exportedName(reader: Reader, node: ClassNode): string | undefined {
  const { ts } = reader;
  if (!ts.isSourceFile(node.parent)) return undefined;
  if (syntax.hasModifier(node, ts.SyntaxKind.DefaultKeyword)) return "default";
  if (syntax.hasModifier(node, ts.SyntaxKind.ExportKeyword)) return node.name?.text;
  const symbol = node.name && symbolAt(reader, node.name);
  return symbol && exportNameOf(reader, node.parent, symbol);
}

/** By a member of its own, or by `interface Box extends Origin {}`. */
function declaresItself(reader: Reader, node: ClassNode, getter: string): boolean {
  const { ts, compiler } = reader;
  const isGetter = (member: syntax.MemberNode) =>
    !syntax.isStatic(ts, member) && syntax.nameOf(ts, member).text === getter;
  if (syntax.memberNodesOf(ts, node).some(isGetter)) return true;

  if (!node.name || !node.getSourceFile().text.includes("interface")) return false;
  const symbol = symbolAt(reader, node.name);
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Interface)) return false;
  const { checker } = compiler;
  const found = checker.getPropertyOfType(checker.getDeclaredTypeOfSymbol(symbol), getter);
  const places = found ? compiler.declarationsOf(found).map((it) => it.getSourceFile()) : [];
  return !!found && (places.length === 0 || places.some((it) => !isTypesFile(it.fileName)));
}
