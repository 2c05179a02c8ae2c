import { Check, Field, Json, omit, partial } from "@wrapsmith/runtime/json";
import { z } from "zod";

@Json
export class Line {
  @Field() sku!: string;
  @Field() @Check(z.int().min(1)) count = 1;
}

@Json
export class Order {
  @Field() @Check(z.email()) email!: string;
  @Field() placedAt!: Date;
  @Field() status: "open" | "paid" = "open";
  @Field() lines!: Line[];
  /** A request gives it, and no response shows it. */
  @Field({ encode: false }) cardToken!: string;
}

export class OrderChange extends partial(omit(Order, ["placedAt"])) {}

@Json
export class OrderSearch {
  @Field() status?: "open" | "paid";
  @Field() @Check(z.int().min(1).max(100)) limit = 20;
}
