import { decode, DecodeError, encode } from "@wrapsmith/runtime/json";
import { Order } from "./order";

const order = decode(Order, { id: 7, placed_at: "2024-05-06", lines: [{ sku: "rope", count: 3 }] });
console.log(order.pieces, order.placedAt.getUTCFullYear());
console.log(JSON.stringify(encode(order)));

try {
  decode(Order, { id: "7", placed_at: "2024-05-06", lines: [{ count: 0 }] });
} catch (error) {
  if (error instanceof DecodeError) console.log(error.message);
}
