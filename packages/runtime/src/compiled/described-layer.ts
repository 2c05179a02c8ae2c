/** Runs a class's `$wrapsmith` method, and makes its layer from what that says. */
import type { Layer } from "../members/layers.js";
import {
  addLayer,
  clock,
  kindOf,
  LayerKind,
  layersAt,
  layersOf,
  ownClass,
} from "../members/layers.js";
import { keyOf, taggedWith, type Member, type Tag } from "../members/member.js";
import { inRuleOrder } from "../rules/selection.js";
import type { CompiledMarker, CompiledMember, CompiledTag } from "./contract-1.js";
import type { DescribedClass, LayerBuilder, MemberDetails } from "./contract-2.js";
import { expandMember, expandParameters, isReady, tagsIn } from "./records.js";

type Row = CompiledMember & MemberDetails;

type Captured = Pick<LayerBuilder, "tags" | "keys">;

export interface DescribedLayer extends Layer {
  /** The markers that have yet to be told of the class. */
  readonly markers: CompiledMarker[];
  /** The layers that decorators have filled for the same class. Their members are part of this. */
  readonly absorbed: Layer[];
  /** Whether decorators have given it other annotations than the build saw. */
  differs(): boolean;
}

export function isDescribed(owner: unknown): owner is DescribedClass {
  return !!owner && Object.hasOwn(owner, "$wrapsmith");
}

/** The layer of a prototype whose class describes itself. The first call makes it. */
export function describedLayerAt(
  prototype: object,
  captured?: Captured,
): DescribedLayer | undefined {
  const owner = ownClass(prototype);
  let layer = layersAt(prototype).find(
    (each): each is DescribedLayer => kindOf(each) === LayerKind.Described,
  );
  if (isDescribed(owner) && (!layer || captured)) {
    // A static initialiser may have asked before the captured values were there.
    const fresh = describe(owner, captured, layer);
    layer = addLayer(prototype, layer ? Object.assign(layer, fresh) : fresh);
  }
  if (layer) absorb(layer, layersOf(prototype));
  return layer;
}

/** Takes over the members of plain layers, so that no copy of the runtime counts them twice. */
function absorb({ absorbed, compiled }: DescribedLayer, layers: readonly Layer[]): void {
  for (const plain of layers.filter((each) => !each.compiled)) {
    absorbed.push({ ...plain });
    clock.now++;
    Object.assign(plain, { groups: () => [], overrides: undefined, compiled });
  }
}

function describe(owner: DescribedClass, captured?: Captured, earlier?: DescribedLayer) {
  const rows: Row[] = [];
  const add =
    (kind: Row["kind"], hasDefault = false): LayerBuilder["field"] =>
    (name, type, tags = [], details) => {
      const all = Array.isArray(tags) ? (tags as CompiledTag[]) : [tags as CompiledTag];
      rows.push({
        name,
        kind,
        type,
        hasDefault: details?.inherited ? undefined : hasDefault,
        tags: all,
        ...details,
      } as Row);
    };
  const { prototype } = owner;
  let described: Member[] | undefined;

  /** A member for each row, and then the members that only decorators have recorded. */
  function members(leaf: object): Member[] {
    described ??= rows.map((row) => expandRow(row, owner));
    const plain = layer.absorbed.flatMap(
      (each) => each.overrides?.(prototype, leaf) ?? each.groups(prototype).flat(),
    );
    return plain.length ? merged(described, plain) : described;
  }

  const layer: { -readonly [Key in keyof DescribedLayer]: DescribedLayer[Key] } = {
    marks: earlier?.marks ?? [],
    markers: [],
    absorbed: earlier?.absorbed ?? [],
    revision: captured ? 1 : 0,
    overrides: (_, leaf) => members(leaf),
    groups(_, leaf = prototype) {
      const groups: Member[][] = [];
      const own: Member[] = [];
      members(leaf).forEach((member, at) => {
        const group = rows[at]?.borrowed;
        if (member.tags.length) (group === undefined ? own : (groups[group] ??= [])).push(member);
      });
      return [...groups, own].map((group) => group.sort(inRuleOrder));
    },
    differs: () =>
      (layer.absorbed.length > 0 || rows.some(({ kept }) => kept)) &&
      members(prototype).some(({ tags }, at) => {
        const expected = [...(rows[at]?.kept ?? []), ...namesOf(described![at]?.tags)];
        return namesOf(tags).join() !== expected.join();
      }),
  };
  owner.$wrapsmith({
    tags: captured?.tags ?? [],
    keys: captured?.keys ?? [],
    id(id, after, spellings = []) {
      layer.compiled = { owner, id, after, spellings, ready: () => rows.every(isReady) };
    },
    doc: (text) => (layer.doc = text),
    annotations: (...tags) => (layer.tags = tagsIn(tags)),
    parameters: (...parameters) => (layer.parameters = expandParameters(parameters)),
    field: add(undefined, true),
    blank: add(undefined),
    accessor: add("accessor"),
    method: add("method"),
    marker: (marker, adapter, lazy) =>
      layer.markers.push({ marker, adapter, lazy } as CompiledMarker),
  });
  return layer;
}

const namesOf = (tags: readonly Tag[] = []) => tags.map(({ name }) => name);

function expandRow(row: Row, owner: DescribedClass): Member {
  const name = typeof row.name === "number" ? String(row.name) : row.name;
  if (row.type) return expandMember(row, name, owner);
  const isHidden = String(name)[0] === "#";
  return { name, kind: "field", isStatic: !!row.static, isHidden, tags: [] };
}

/** Takes each member's type and place from the build, and adds the annotations that decorators applied. */
function merged(described: readonly Member[], plain: readonly Member[]): Member[] {
  const unmatched = new Set(plain);
  const members = described.map((member) => {
    const draft = plain.find(
      (each) => keyOf(each) === keyOf(member) && each.isStatic === member.isStatic,
    );
    if (!draft || !unmatched.delete(draft)) return member;
    const parameters = member.parameters?.map((parameter, at) =>
      taggedWith(parameter, [...(draft.parameters?.[at]?.tags ?? []), ...(parameter.tags ?? [])]),
    );
    return member.type ? { ...member, parameters, tags: [...draft.tags, ...member.tags] } : draft;
  });
  return [...members, ...unmatched];
}
