import { createHash } from "node:crypto";
import { allBindings, namedPrefix, type Binding } from "../model/marker.js";
import { groupsOf, hasMembers } from "../model/origin-class.js";
import type { Declared, MarkerUse, Member, OriginClass } from "../model/origin-class.js";
import { Refusal } from "../model/problems.js";
import { ancestorsOf, baseOf } from "./bases.js";
import type { ImportPolicy } from "./class-reference.js";
import { readClassSyntax } from "./class-syntax.js";
import { instantiate } from "./generics.js";
import { readMarkerUses } from "./marker-uses.js";
import { readMembers, type Wanted } from "./members.js";
import { perReader, type Reader } from "./reader.js";
import * as syntax from "./syntax.js";
import type { ClassNode } from "./syntax.js";

/** Reads a class and what it inherits. A refusal means that the class stays as it is written. */
export function readOriginClass(reader: Reader, node: ClassNode): OriginClass | Refusal {
  // Base first, so that a long chain costs no stack.
  for (const base of visibleAncestors(reader, node).reverse()) attempt(reader, base);
  return attempt(reader, node);
}

const attempt = perReader((reader, node: ClassNode): OriginClass | Refusal => {
  try {
    return read(reader, node);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
});

/** The bases whose source can be read, nearest first; none where the class extends itself. */
function visibleAncestors(reader: Reader, node: ClassNode): ClassNode[] {
  const all = ancestorsOf(reader, node);
  if (baseOf(reader, all.at(-1) ?? node).node) return [];
  const end = [node, ...all].findIndex((each) => !baseOf(reader, each).isVisible);
  return end < 0 ? all : all.slice(0, end);
}

function read(reader: Reader, node: ClassNode): OriginClass {
  const { ts, types } = reader;
  const ancestors = visibleAncestors(reader, node);
  const found = ancestors[0] && attempt(reader, ancestors[0]);
  const base = found instanceof Refusal ? undefined : found;
  const { node: baseNode, isVisible } = baseOf(reader, node);

  const markers = readMarkerUses(reader, node);
  const wanted = wantedBy(markers);
  const members = readMembers(reader, node, wanted);
  const unlisted = [...wanted.spellings].filter(([name]) => !base?.spellings.includes(name));
  const borrowed = (unlisted.length > 0 ? ancestors.toReversed() : [])
    .map((each) =>
      readMembers(reader, each, { ...wanted, spellings: new Map(unlisted), isOwn: false }),
    )
    .filter((group) => group.length > 0);

  const clause = syntax.extendsOf(ts, node);
  const asSeenHere = (groups: readonly (readonly Member[])[]) =>
    clause && ancestors.some((each) => each.typeParameters?.length)
      ? instantiate(reader, groups, types.at(clause))
      : groups;
  const name = syntax.classNameOf(ts, node);
  return {
    name,
    span: syntax.headOf(node),
    isAbstract: syntax.hasModifier(node, ts.SyntaxKind.AbstractKeyword),
    isOpen: base ? base.isOpen : !!baseNode || !isVisible,
    markers,
    spellings: [...new Set([...(base?.spellings ?? []), ...wanted.spellings.keys()])],
    inherited: asSeenHere(base ? groupsOf(base).filter((group) => group.length > 0) : []),
    borrowed: asSeenHere(borrowed),
    members,
    id: digest([name, base?.id, [...borrowed, members].map((group) => group.map(factsOf))]),
    after: base && (hasMembers(base) ? base.id : base.after),
    syntax: readClassSyntax(reader, node, wanted.spellings),
  };
}

function wantedBy(uses: readonly MarkerUse[]): Wanted {
  const bindings = uses.flatMap(({ marker }) => allBindings(marker.bindings));
  const holds = (binding: Binding, kind: string) =>
    allBindings(binding.parts).some((part) => part.kind === kind);

  const spellings = new Map<string, boolean>();
  for (const binding of bindings) {
    if (!binding.annotation?.startsWith(namedPrefix)) continue;
    const spelling = binding.annotation.slice(namedPrefix.length);
    const looksAtArguments = binding.hasKeyFunction || holds(binding, "annotationArgs");
    spellings.set(spelling, looksAtArguments || !!spellings.get(spelling));
  }

  const needsTokens = ({ kind, value, args }: Binding) =>
    kind === "memberType" || kind === "custom" || !!value || !!args;
  // An unmarked class is there for markers that cannot be seen from it.
  const policy: ImportPolicy =
    uses.length === 0 ? "relative" : bindings.some(needsTokens) ? "always" : "never";
  return { spellings, policy, isOwn: true };
}

/** What a subclass's generated adapter takes for granted about an inherited member. */
function factsOf({ name, kind, isStatic, isHidden, tags, declared, parameters }: Member): unknown {
  const tokenOf = ({ token }: Declared) => token?.name;
  return [
    [name, kind, isStatic, isHidden, tokenOf(declared)],
    tags.map(({ annotation, key }) => ({ annotation, key })),
    parameters.map((parameter) => [parameter.name, tokenOf(parameter.declared)]),
  ];
}

function digest(facts: unknown): string {
  return createHash("sha256").update(JSON.stringify(facts)).digest("hex").slice(0, 8);
}
