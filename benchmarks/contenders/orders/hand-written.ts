// It checks the same types, and stops at the first fault.
import type { Work } from "./order";

class Address {
  street!: string;
  city!: string;
  zip!: string;
}

class Line {
  sku!: string;
  count!: number;
  price!: number;
}

class Order {
  id!: number;
  customer!: string;
  email!: string;
  placedAt!: Date;
  isPaid!: boolean;
  total!: number;
  address!: Address;
  lines!: Line[];
}

function refuse(): never {
  throw new Error("bad input");
}
const record = (value: unknown) =>
  typeof value === "object" && value ? (value as Record<string, unknown>) : refuse();
const text = (value: unknown) => (typeof value === "string" ? value : refuse());
const number = (value: unknown) => (Number.isFinite(value) ? (value as number) : refuse());

function toLine(given: unknown): Line {
  const data = record(given);
  const line = new Line();
  line.sku = text(data.sku);
  line.count = number(data.count);
  line.price = number(data.price);
  return line;
}

function toAddress(given: unknown): Address {
  const data = record(given);
  const address = new Address();
  address.street = text(data.street);
  address.city = text(data.city);
  address.zip = text(data.zip);
  return address;
}

export const work: Work<Order> = {
  decode(given) {
    const data = record(given);
    const order = new Order();
    order.id = number(data.id);
    order.customer = text(data.customer);
    order.email = text(data.email);
    order.placedAt = new Date(text(data.placedAt));
    if (Number.isNaN(order.placedAt.getTime())) refuse();
    order.isPaid = typeof data.isPaid === "boolean" ? data.isPaid : refuse();
    order.total = number(data.total);
    order.address = toAddress(data.address);
    order.lines = Array.isArray(data.lines) ? data.lines.map(toLine) : refuse();
    return order;
  },
  encode: ({ id, customer, email, placedAt, isPaid, total, address, lines }) => ({
    id,
    customer,
    email,
    placedAt: placedAt.toISOString(),
    isPaid,
    total,
    address: { street: address.street, city: address.city, zip: address.zip },
    lines: lines.map(({ sku, count, price }) => ({ sku, count, price })),
  }),
};
