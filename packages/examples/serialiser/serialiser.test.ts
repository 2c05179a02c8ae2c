import { Expose, instanceToPlain, plainToInstance } from "class-transformer";
import { Item, Order } from "./order";
import { fromJson, toJson } from "./serialiser";

// Its decorators are experimental ones, so they are applied by hand.
Expose({ name: "sku" })(Item.prototype, "code");
Expose()(Item.prototype, "quantity");
Expose({ name: "order_id" })(Order.prototype, "id");
Expose()(Order.prototype, "items");
const options = { strategy: "excludeAll", exposeDefaultValues: true } as const;

test.each([
  `{ "sku": "A-1", "quantity": 3, "cost": 99 }`,
  `{ "sku": "B" }`,
  `{ "quantity": null }`,
])("reads %s as class-transformer does", (json) => {
  expect(fromJson(Item, json)).toStrictEqual(
    plainToInstance(Item, JSON.parse(json) as object, options),
  );
});

test("writes nested objects as class-transformer does", () => {
  const order = new Order();
  order.items.push(fromJson(Item, `{ "sku": "A-1" }`));
  expect(toJson(order)).toBe(`{"order_id":7,"items":[{"sku":"A-1","quantity":1}]}`);
  expect(toJson(order)).toBe(JSON.stringify(instanceToPlain(order, options)));
});
