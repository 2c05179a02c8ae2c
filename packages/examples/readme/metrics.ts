// metrics.ts: the library. It may ship as .js and .d.ts only.
import { annotation, member, valuesOf, wrapper, type OriginOf } from "@wrapsmith/runtime";

export const Label = annotation("Label");
export const Gauge = annotation("Gauge").taking<[key: string]>();

/** What the library needs of any object. */
export interface Monitored {
  getName(): string;
  getGauges(): Record<string, number>;
}

/** Which tagged members answer each of those methods. */
export const Marker = wrapper<Monitored>().bind({
  getName: member(Label),
  getGauges: valuesOf(Gauge),
});
export type Origin = OriginOf<typeof Marker>;
