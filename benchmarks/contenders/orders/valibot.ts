import * as v from "valibot";
import { issuesThrownBy, type Work } from "./order";

const order = v.object({
  id: v.number(),
  customer: v.string(),
  email: v.string(),
  placedAt: v.pipe(
    v.string(),
    v.isoTimestamp(),
    v.transform((text) => new Date(text)),
  ),
  isPaid: v.boolean(),
  total: v.number(),
  address: v.object({ street: v.string(), city: v.string(), zip: v.string() }),
  lines: v.array(v.object({ sku: v.string(), count: v.number(), price: v.number() })),
});

export const work: Work<unknown> = {
  decode: (data) => v.parse(order, data),
  refuse: (data) => issuesThrownBy(() => v.parse(order, data)),
};
