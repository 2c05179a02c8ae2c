// A nested order, as it arrives: eight fields, of which one is an address and one holds five lines.
export const good = {
  id: 7,
  customer: "Ada",
  email: "ada@example.com",
  placedAt: "2024-05-06T07:08:09.000Z",
  isPaid: true,
  total: 61.5,
  address: { street: "1 Quay", city: "Bergen", zip: "5003" },
  lines: [1, 2, 3, 4, 5].map((n) => ({ sku: `sku-${n}`, count: n, price: n * 1.5 })),
};

export const bad = { ...good, lines: [...good.lines.slice(1), { sku: "x", count: "1", price: 1 }] };

/** A contender leaves out what it has no way to do. */
export interface Work<Order> {
  decode(data: unknown): Order;
  /** Returns the number of issues. */
  refuse?(data: unknown): number;
  encode?(order: Order): unknown;
}

export function issuesThrownBy(decode: () => unknown): number {
  try {
    decode();
    return 0;
  } catch (error) {
    return (error as { issues: unknown[] }).issues.length;
  }
}
