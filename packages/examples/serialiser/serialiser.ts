import { annotation, assignAll, valuesOf, wrapper, type OriginOf } from "@wrapsmith/runtime";

export const Field = annotation("Field").taking<[name?: string]>();

interface Fields {
  read(): Record<string, unknown>;
  write(values: Record<string, unknown>): void;
}

export const Serialisable = wrapper<Fields>().bind({
  read: valuesOf(Field),
  write: assignAll(Field),
});

export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, each: unknown) =>
    Serialisable.is(each) ? each.getWrapper().read() : each,
  );
}

/** Keys that the class does not list are left out. It does not rebuild nested objects. */
export function fromJson<T extends OriginOf<typeof Serialisable>>(
  Class: new () => T,
  json: string,
): T {
  const made = new Class();
  made.getWrapper().write(JSON.parse(json) as Record<string, unknown>);
  return made;
}
