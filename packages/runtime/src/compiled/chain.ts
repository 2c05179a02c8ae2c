/** Finds the layers of a class and its bases, and joins them. */
import type { Class } from "../converters/token.js";
import { layersOf, prototypesFrom, type Layer, type Placed } from "../members/layers.js";
import { keyOf, type Member } from "../members/member.js";
import type { CompiledMarker } from "./contract-1.js";
import { describedLayerAt } from "./described-layer.js";

/** The parts of a marker that compiled classes reach. It may belong to another runtime copy. */
export interface Markable {
  $mark(owner: Class, layer: Layer, generated: CompiledMarker): void;
  /** For contract 2, which release 0.1 lacks. */
  $join?: Markable["$mark"];
  $check?(prototype: object): void;
}

/** The layers along a prototype chain, base first. */
export function chainOf(start: object | null): Placed[] {
  const chain: Placed[] = [];
  for (const prototype of prototypesFrom(start).reverse()) {
    const described = describedLayerAt(prototype);
    for (const generated of described?.markers.splice(0) ?? []) {
      markerIn(chain, generated)?.$join?.(described!.compiled!.owner, described!, generated);
    }
    for (const layer of layersOf(prototype)) {
      if (!chain.some((each) => each.layer === layer)) chain.push({ layer, prototype });
    }
  }
  return chain;
}

/** False for a layer that holds nothing but annotations on the class or its constructor. */
export function addsToAdapter({ layer, prototype }: Placed): boolean {
  return !!layer.compiled || layer.marks.length > 0 || layer.groups(prototype).flat().length > 0;
}

/** An inherited marker goes by the name of its getter. */
export function markerIn(bases: readonly Placed[], { marker }: CompiledMarker) {
  if (typeof marker !== "string") return marker as Markable;
  const marks = bases.flatMap(({ layer }) => layer.marks);
  return marks.filter((mark) => mark.getterName === marker).pop()?.marker as Markable | undefined;
}

/** The annotated members of each class, base first, each as its nearest override declares it. */
export function groupsOf(chain: readonly Placed[], leaf: object): (readonly Member[])[] {
  const nearest = [new Map<PropertyKey, Member>(), new Map<PropertyKey, Member>()] as const;
  const sideOf = (member: Member) => nearest[member.isStatic ? 1 : 0];
  const groups: (readonly Member[])[] = [];
  for (let at = chain.length; at--;) {
    const { layer, prototype } = chain[at]!;
    const asOverridden = (member: Member) => overridden(member, sideOf(member).get(keyOf(member)));
    groups.unshift(...layer.groups(prototype, leaf).map((group) => group.map(asOverridden)));
    for (const member of (at && layer.overrides?.(prototype, leaf)) || []) {
      if (member.type && (!member.isHidden || member.notes?.inherited))
        sideOf(member).set(keyOf(member), asOverridden(member));
    }
  }
  return groups;
}

function overridden(member: Member, override: Member | undefined): Member {
  // A function in a field, in a method's place, is still called like one.
  if (!override || (member.kind === "method" && override.kind !== "method")) return member;
  const parameters = override.parameters?.map((parameter, at) =>
    parameter.annotations ? parameter : { ...member.parameters?.[at], ...parameter },
  );
  if (override.notes?.inherited) return { ...member, type: override.type, parameters };
  const hasDefault = override.hasDefault ?? member.hasDefault;
  const notes = { doc: member.notes?.doc, ...override.notes };
  return { ...override, tags: member.tags, parameters, hasDefault, notes };
}
