import { Field, Serialisable } from "./serialiser";

@Serialisable
export class Item {
  @Field("sku") code = "";
  @Field() quantity = 1;
  cost = 0;
}

@Serialisable
export class Order {
  @Field("order_id") id = 7;
  @Field() items: Item[] = [];
}
