// A framework's own functions for each member, through `prepare` and `fromValues`, and by hand.
import { annotation, fromValues, valuesOf, wrapper, type MemberInfo } from "@wrapsmith/runtime";

const Column = annotation("Column");
const cents = (value: number) => Math.round(value * 100);
const euros = (value: number) => value / 100;
const flag = (value: boolean) => (value ? 1 : 0);
const byType =
  (forNumber: (value: number) => unknown, forBoolean: (value: never) => unknown) =>
  (member: MemberInfo) =>
    member.type?.token === Number
      ? forNumber
      : member.type?.token === Boolean
        ? forBoolean
        : undefined;

const Row = wrapper<{ save(): object }>().bind(
  { save: valuesOf(Column, { prepare: byType(cents, flag) }) },
  { create: fromValues(Column, { prepare: byType(euros, Boolean) }) },
);

@Row
class Item {
  @Column readonly name: string;
  @Column note = "";
  @Column price = 0.5;
  @Column tax = 0.5;
  @Column isNew = false;
  @Column isSold = false;

  constructor(name: string) {
    this.name = name;
  }
}

export const row = { name: "rope", note: "10 m", price: 1250, tax: 250, isNew: 1, isSold: 0 };

export const workFor = (variant: string) =>
  variant === "prepared"
    ? { create: Row.creator(Item), save: (item: Item) => item.getWrapper().save() }
    : {
        create(values: typeof row) {
          const item = new Item(values.name);
          item.note = values.note;
          item.price = euros(values.price);
          item.tax = euros(values.tax);
          item.isNew = Boolean(values.isNew);
          item.isSold = Boolean(values.isSold);
          return item;
        },
        save: (item: Item) => ({
          name: item.name,
          note: item.note,
          price: cents(item.price),
          tax: cents(item.tax),
          isNew: flag(item.isNew),
          isSold: flag(item.isSold),
        }),
      };
