import {
  annotation,
  mapOf,
  memberType,
  origin,
  setter,
  wrapper,
  type MemberType,
} from "@wrapsmith/runtime";

export const Link = annotation("Link").taking<[name: string]>();
export const Setting = annotation("Setting").taking<[name: string]>();

interface Slot {
  set(value: unknown): void;
  type(): MemberType;
}

interface GameObject {
  getLinks(): ReadonlyMap<string, Slot>;
  getSettings(): ReadonlyMap<string, Slot>;
  getOrigin(): object;
}

const slot = { set: setter(), type: memberType() };

/** Used only as a factory: no class carries it. */
export const GameObjects = wrapper<GameObject>().bind({
  getLinks: mapOf(Link, slot),
  getSettings: mapOf(Setting, slot),
  getOrigin: origin(),
});
