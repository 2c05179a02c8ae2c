import { Item, Order } from "./order";
import { fromJson, toJson } from "./serialiser";

const order = new Order();
order.items.push(fromJson(Item, `{ "sku": "A-1", "quantity": 3, "cost": 99 }`));
console.log(toJson(order));
