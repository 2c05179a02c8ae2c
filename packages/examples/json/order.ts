import { Check, Field, Json } from "@wrapsmith/runtime/json";
import { z } from "zod";

@Json
export class Line {
  @Field() sku!: string;
  @Field() @Check(z.int().positive()) count = 1;
}

@Json
export class Order {
  @Field() readonly id!: number;
  @Field("placed_at") placedAt!: Date;
  @Field() status: "open" | "paid" = "open";
  @Field() lines: Line[] = [];

  get pieces() {
    return this.lines.reduce((sum, { count }) => sum + count, 0);
  }
}
