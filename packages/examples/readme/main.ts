// The README's two examples. Each prints its results as it loads.
import { isCompiled } from "@wrapsmith/runtime";
import { decode } from "@wrapsmith/runtime/json";
import { Order } from "./order.js";
import { Pool } from "./pool.js";

try {
  decode(Order, { id: "7", placed_at: "2024-05-06", state: "lost" });
} catch (error) {
  console.log(String(error));
}
console.log("Pool is compiled:", isCompiled(Pool));
