// order.ts
import { decode, Field, Json } from "@wrapsmith/runtime/json";

@Json
export class Order {
  @Field() id!: number;
  @Field("placed_at") placedAt!: Date;
  @Field() state: "open" | "paid" = "open";
}

console.log(decode(Order, { id: 7, placed_at: "2024-05-06" }).placedAt.getUTCFullYear()); // => 2024
