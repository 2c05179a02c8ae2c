import { digest } from "../../model/digest.js";
import { allBindings, namedPrefix, type Binding } from "../../model/marker.js";
import type { Declared, MarkerUse, Member, OriginClass } from "../../model/origin-class.js";
import { groupsOf, hasMembers } from "../../model/origin-class.js";
import { Refusal } from "../../model/problems.js";
import { checkProblems } from "../annotations/json-tags.js";
import { memberProblems, misfits, parameterProblems } from "../annotations/rules.js";
import { readMarkerUses } from "../markers/in-effect.js";
import { ancestorsOf, baseOf, mayFixTypes } from "../program/bases.js";
import { docOf } from "../program/docs.js";
import { perReader, type Reader } from "../program/reader.js";
import type { ClassNode } from "../program/syntax.js";
import * as syntax from "../program/syntax.js";
import type { ImportPolicy } from "../types/imports/added-imports.js";
import { readClassSyntax, sortDecorators } from "./class-syntax.js";
import { concernsUs } from "./concerns-us.js";
import { listedByBases } from "./generic-members.js";
import { readUnseenOverrides } from "./unseen-overrides.js";
import { constructorRecord } from "./constructor.js";
import { instantiate } from "./generics.js";
import { keyOf, readMembers, tagsOf, type Wanted } from "./members.js";
import { readOtherDecorated } from "./other-decorators.js";
import { readOverrides, settled } from "./overrides.js";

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
  const { node: baseNode, isExact } = baseOf(reader, node);
  const isOpen = !isExact || (base ? base.isOpen : !!baseNode);
  const name = syntax.classNameOf(ts, node);

  const clause = syntax.extendsOf(ts, node);
  const asSeenHere = (groups: readonly (readonly Member[])[]) =>
    clause && groups.length > 0 && mayFixTypes(reader, node)
      ? instantiate(reader, groups, types.at(clause))
      : groups;
  const fromBases = base ? groupsOf(base).filter((group) => group.length > 0) : [];
  const listed = listedByBases(reader, node);
  const typed = new Set([
    ...(base?.typed ?? []),
    ...listed.flatMap(({ name, withTypes }) => (withTypes ? keyOf({ name, isStatic: false }) : [])),
  ]);

  const markers = readMarkerUses(reader, node);
  const wanted = { ...wantedBy(markers), typed };
  const decorators = sortDecorators(reader, node, wanted.spellings);
  const members = readMembers(reader, node, wanted);
  const unlisted = [...wanted.spellings].filter(([each]) => !base?.spellings.includes(each));
  const borrowed = (unlisted.length > 0 ? ancestors.toReversed() : [])
    .map((each) =>
      readMembers(reader, each, {
        ...wanted,
        typed: undefined,
        spellings: new Map(unlisted),
        isOwn: false,
      }),
    )
    .filter((group) => group.length > 0);

  const inherited = asSeenHere(fromBases.map((group) => group.map(settled)));
  const overrides = readOverrides(reader, node, { inherited, members }, wanted);
  const theirs = readOtherDecorated(
    reader,
    node,
    decorators,
    [...members, ...overrides.unannotated],
    wanted,
  );
  const known = [...members, ...overrides.unannotated, ...theirs.members];
  const isTyped = markers.some(
    ({ marker }) => marker.isJson || allBindings(marker.bindings).some((each) => each.withTypes),
  );
  const unseen =
    (isOpen || base?.composed.size) && concernsUs(reader, node)
      ? readUnseenOverrides(
          reader,
          node,
          { known, inherited: inherited.flat(), listed },
          isTyped ? { ...wanted, policy: "required" } : wanted,
        )
      : [];
  const unannotated = [...overrides.unannotated, ...theirs.members, ...unseen];

  const tags = tagsOf(reader, node, { ...wanted, spellings: new Map() });
  const { records, parameters } = constructorRecord(reader, node, { base, markers, tags, wanted });
  const span = syntax.headOf(node);
  const facts = [...borrowed, members, ...(unannotated.length > 0 ? [unannotated] : [])];
  return {
    name,
    doc: docOf(reader, node),
    span,
    isAbstract: syntax.hasModifier(node, ts.SyntaxKind.AbstractKeyword),
    isOpen,
    markers,
    spellings: [...new Set([...(base?.spellings ?? []), ...wanted.spellings.keys()])],
    inherited: overrides.inherited,
    borrowed: asSeenHere(borrowed),
    members,
    unannotated,
    others: theirs.others,
    composed: new Set([...(base?.composed ?? []), ...theirs.composed]),
    typed: new Set([
      ...typed,
      ...[...members, ...unannotated].filter(({ declared }) => declared.shape).map(keyOf),
    ]),
    tags,
    parameters,
    constructorParameters: parameters ?? base?.constructorParameters,
    records,
    problems: [
      ...(tags.some(({ rules }) => rules?.forType)
        ? misfits(reader, name, tags, types.at(node))
        : []),
      ...(tags.some(({ checks }) => checks)
        ? checkProblems(reader, name, tags, types.at(node))
        : []),
      ...parameterProblems(reader, `the constructor of ${name}`, parameters ?? [], span),
      ...known.flatMap((member) => memberProblems(reader, name, member)),
    ],
    id: digest([name, base?.id, facts.map((group) => group.map(factsOf))]).slice(0, 8),
    after: base && (hasMembers(base) ? base.id : base.after),
    syntax: readClassSyntax(reader, node, decorators, {
      members,
      isUncertain: isOpen || theirs.composed.size > 0,
    }),
  };
}

function wantedBy(uses: readonly MarkerUse[]): Wanted {
  const bindings = uses.flatMap(({ marker }) =>
    allBindings([...marker.bindings, ...(marker.create ? [marker.create] : [])]),
  );
  const holds = (binding: Binding, kind: string) =>
    allBindings(binding.parts).some((part) => part.kind === kind);

  const spellings = new Map<string, boolean>();
  for (const binding of bindings) {
    if (!binding.annotation?.startsWith(namedPrefix)) continue;
    const spelling = binding.annotation.slice(namedPrefix.length);
    const looksAtArguments = binding.hasKeyFunction || holds(binding, "annotationArgs");
    spellings.set(spelling, looksAtArguments || !!spellings.get(spelling));
  }

  const needsTokens = ({ kind, value, args, hasPrepare }: Binding) =>
    kind === "memberType" || kind === "custom" || !!value || !!args || hasPrepare;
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
