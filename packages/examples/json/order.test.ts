import { decode, encode } from "@wrapsmith/runtime/json";
import { Line, Order } from "./order";

test("an order goes there and back, with its defaults", () => {
  const order = decode(Order, { id: 7, placed_at: "2024-05-06", lines: [{ sku: "rope" }] });
  expect(order.lines[0]).toBeInstanceOf(Line);
  expect(encode(order)).toEqual({
    id: 7,
    placed_at: "2024-05-06T00:00:00.000Z",
    status: "open",
    lines: [{ sku: "rope", count: 1 }],
  });
});

test("each fault has its path", () => {
  expect(() => decode(Order, { id: 7, placed_at: "2024-05-06", lines: [{ sku: 1 }] })).toThrow(
    "lines.0.sku: Expected a string, got 1",
  );
});
