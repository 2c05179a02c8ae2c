import type { Class, Token } from "../converters/token.js";
import { addLayer, layersAt, type Layer } from "../members/layers.js";
import { accessByName, inRuleOrder, operations } from "../members/member.js";
import type { Access, Member, Parameter, Tag } from "../members/member.js";

/** What decorators have said about one member so far. */
export interface Draft extends Pick<Member, "name" | "kind" | "isStatic" | "isHidden"> {
  readonly tags: Tag[];
  readonly parameterAnnotations: string[][];
  types?: readonly (Token | undefined)[] | undefined;
  /** Only for `#private` members; the others are reached by name. */
  access?: Access;
  owner?: Class;
  method?: unknown;
}

/** The layer that real decorators fill. */
export interface PlainLayer extends Layer {
  readonly drafts: readonly [Map<PropertyKey, Draft>, Map<PropertyKey, Draft>];
}

export function plainLayerAt(key: object): PlainLayer {
  const existing = layersAt(key).find((layer): layer is PlainLayer => "drafts" in layer);
  if (existing) return existing;

  const drafts: PlainLayer["drafts"] = [new Map(), new Map()];

  return addLayer<PlainLayer>(key, {
    drafts,
    marks: [],
    revision: 0,
    groups: (prototype) => [
      drafts
        .flatMap((side) => [...side.values()])
        .filter((draft) => draft.tags.length)
        .map((draft) => finish(draft, prototype))
        .sort(inRuleOrder),
    ],
  });
}

function finish(draft: Draft, prototype: object): Member {
  const { name, kind, types } = draft;
  const holder = draft.isStatic ? prototype.constructor : prototype;
  const pair = kind === "accessor" ? Object.getOwnPropertyDescriptor(holder, name) : undefined;
  const access = draft.access ?? accessByName(name, !pair || !!pair.get, !pair || !!pair.set);
  const type = types && { token: types[0] };
  return {
    ...draft,
    ...operations(draft, access, () => draft.owner ?? prototype.constructor),
    type,
    parameters: kind === "method" ? parametersOf(draft) : [{ type }],
  };
}

function parametersOf({ method, types, parameterAnnotations }: Draft): Parameter[] | undefined {
  // `length` misses default and rest parameters, so only the text can show that there are none.
  if (/^[^(]*\(\s*\)/.test(String(method))) return [];
  const required = (method as () => unknown).length;
  const length = Math.max(required, types?.length ?? 0, parameterAnnotations.length);
  if (!length) return undefined;
  return Array.from({ length }, (_, index) => ({
    optional: index >= required || undefined,
    type: types && index < types.length ? { token: types[index] } : undefined,
    annotations: parameterAnnotations[index],
  }));
}
