// The runner names the variant: by default, "compiled" or "jitless". It gives plain objects.
import { z } from "zod";
import { issuesThrownBy, type Work } from "./order";

export function workFor(variant: string): Work<unknown> {
  if (variant === "jitless") z.config({ jitless: true });
  const order = z.object({
    id: z.number(),
    customer: z.string(),
    email: z.string(),
    placedAt: z.iso.datetime().transform((text) => new Date(text)),
    isPaid: z.boolean(),
    total: z.number(),
    address: z.object({ street: z.string(), city: z.string(), zip: z.string() }),
    lines: z.array(z.object({ sku: z.string(), count: z.number(), price: z.number() })),
  });
  const schema = variant === "compiled" ? z.compile(order) : order;
  return {
    decode: (data) => schema.parse(data),
    refuse: (data) => issuesThrownBy(() => schema.parse(data)),
  };
}
