// The framework. It may ship as .js and .d.ts only.
import { annotation, mapOf, member, wrapper, type OriginOf } from "@wrapsmith/runtime";

export const Label = annotation("Label");
export const Property = annotation("Property").taking<[key: string]>();

export interface Wrapper {
  getName(): string;
  getProperties(): ReadonlyMap<string, { get(): unknown }>;
}

export const Marker = wrapper<Wrapper>().bind({
  getName: member(Label),
  getProperties: mapOf(Property, { get: member() }),
});
export type Origin = OriginOf<typeof Marker>;
