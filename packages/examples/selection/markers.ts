import { wrapper, type OriginOf } from "@wrapsmith/runtime";

/** The smallest wrapper: it only shows which classes were chosen. */
export const Marker = wrapper<object>().bind({});
export type Origin = OriginOf<typeof Marker>;
