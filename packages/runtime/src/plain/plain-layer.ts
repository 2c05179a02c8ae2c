import { resolveToken, type Class, type LazyToken } from "../converters/token.js";
import { addLayer, clock, kindOf, LayerKind, layersAt, type Layer } from "../members/layers.js";
import type { Access, Member, MemberHead, Parameter, Tag } from "../members/member.js";
import { accessByName, descriptorOf, operations, taggedWith } from "../members/member.js";
import { inRuleOrder } from "../rules/selection.js";

/** What decorators have said so far about a member, or about the class and its constructor. */
export interface Notes {
  readonly tags: Tag[];
  readonly parameterTags: Tag[][];
  types?: readonly (LazyToken | undefined)[] | undefined;
}

export interface Draft extends Notes, MemberHead {
  /** Only for `#private` members; the others are reached by name. */
  access?: Access;
  owner?: Class;
  method?: unknown;
}

/** The layer that real decorators fill. */
export interface PlainLayer extends Layer, Notes {
  readonly tags: Tag[];
  /** Instance members, then static ones. */
  readonly notes: readonly [Map<PropertyKey, Draft>, Map<PropertyKey, Draft>];
  overrides(prototype: object, leaf: object): Member[];
}

/** The plain layer under `key`, which is about to gain something: this advances the clock. */
export function plainLayerAt(key: object): PlainLayer {
  const notes: PlainLayer["notes"] = [new Map(), new Map()];
  const drafts = () => notes.flatMap((side) => [...side.values()]);
  const overrides = (prototype: object, leaf: object) =>
    drafts().map((draft) => finish(draft, prototype, leaf));
  const layer =
    layersAt(key).find((each): each is PlainLayer => kindOf(each) === LayerKind.Plain) ??
    addLayer<PlainLayer>(key, {
      notes,
      tags: [],
      parameterTags: [],
      marks: [],
      revision: 0,
      overrides,
      ready: () =>
        drafts().every(({ types = [] }) => types.every((each) => !each || resolveToken(each))),
      groups: (prototype, leaf = prototype) => [
        overrides(prototype, leaf)
          .filter(({ tags }) => tags.length)
          .sort(inRuleOrder),
      ],
    });
  layer.revision++;
  clock.now++;
  return layer;
}

function finish(draft: Draft, prototype: object, leaf: object): Member {
  const { name, kind, isHidden } = draft;
  const [declared, nearest] = isHidden
    ? []
    : [prototype, leaf].map((at) => descriptorOf(draft, at));
  const pair = kind === "accessor" && nearest && !("value" in nearest) ? nearest : undefined;
  const access = draft.access ?? accessByName(name, !pair || !!pair.get, !pair || !!pair.set);
  const method: unknown = nearest?.value === declared?.value ? draft.method : nearest?.value;
  const type = typeAt(draft, 0);
  return {
    ...draft,
    ...operations(draft, access, () => draft.owner ?? prototype.constructor),
    type,
    parameters: kind === "method" ? parametersOf(draft, method) : [{ type }],
  };
}

function typeAt({ types = [] }: Notes, index: number): Parameter["type"] {
  if (index >= types.length) return undefined;
  return {
    get token() {
      return resolveToken(types[index]);
    },
  };
}

/** A method's parameters, as far as plain mode can see them. Undefined where it cannot count them. */
export function parametersOf(notes: Notes, method: unknown): Parameter[] | undefined {
  // `length` misses default and rest parameters, so only the text can show that there are none.
  // A function that wraps the method, and passes its `arguments` on, shows nothing.
  if (/^(?!(async )?function[^]*arguments)[^(]*\(\s*\)/.test(String(method))) return [];
  const { types = [], parameterTags } = notes;
  const required = (Object(method) as { length?: number }).length ?? 0;
  const length = Math.max(required, types.length, parameterTags.length);
  if (!length) return undefined;
  return Array.from({ length }, (_, index) =>
    taggedWith(
      { optional: index >= required || undefined, type: typeAt(notes, index) },
      parameterTags[index],
    ),
  );
}
