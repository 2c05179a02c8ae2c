import { decode, encode, Field, Json } from "@wrapsmith/runtime/json";
import { issuesThrownBy, type Work } from "./order";

@Json
class Address {
  @Field() street!: string;
  @Field() city!: string;
  @Field() zip!: string;
}

@Json
class Line {
  @Field() sku!: string;
  @Field() count!: number;
  @Field() price!: number;
}

@Json
class Order {
  @Field() id!: number;
  @Field() customer!: string;
  @Field() email!: string;
  @Field() placedAt!: Date;
  @Field() isPaid!: boolean;
  @Field() total!: number;
  @Field() address!: Address;
  @Field() lines!: Line[];
}

export const work: Work<Order> = {
  decode: (data) => decode(Order, data),
  refuse: (data) => issuesThrownBy(() => decode(Order, data)),
  encode: (order) => encode(order),
};
