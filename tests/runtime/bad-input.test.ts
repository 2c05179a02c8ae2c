import {
  annotation,
  converters,
  listOf,
  mapOf,
  member,
  memberName,
  WeakRegistry,
  wrapper,
} from "@wrapsmith/runtime";

const A = annotation("A");
const bind = (bindings: object): any => wrapper<any>().bind(bindings as any);
const anything: any = undefined;

test.each([
  ["an annotation without a name", () => annotation(anything), "Give annotation() a name"],
  ["an annotation that is not loaded yet", () => member(anything), "circular import"],
  ["a map without an annotation", () => mapOf(anything, member()), "Give mapOf() an annotation"],
  [
    "a token that is not loaded yet",
    () => converters().add(anything, String, String),
    "already defined",
  ],
  ["wrapping null", () => bind({}).wrap(null), "wrap() got null"],
  ["forClass on an object", () => bind({}).forClass({}), "Give forClass() a class"],
  [
    "a function for a binding",
    () => bind({ a: () => 1 }).wrap({}),
    `"a" of Object is not a binding`,
  ],
  [
    "an element's binding outside one",
    () => bind({ a: memberName() }).wrap({}),
    "belongs in an element",
  ],
  ["a reserved name", () => bind({ $origin: listOf(A, member()) }).wrap({}), "reserved name"],
])("%s", (_, work, message) => {
  expect(work).toThrow(
    expect.objectContaining({ code: "WS87017", message: expect.stringContaining(message) }),
  );
});

test("an object without a prototype can be wrapped", () => {
  expect(
    bind({ a: member(A, { fallback: 1 }) })
      .wrap(Object.create(null))
      .a(),
  ).toBe(1);
});

test("a weak registry is a set", () => {
  const [a, b] = [{}, {}];
  const registry = new WeakRegistry().add(a).add(b).add(a);
  expect([registry.size, registry.delete(a), registry.delete(a), registry.has(a)]).toEqual([
    2,
    true,
    false,
    false,
  ]);
  expect([...registry][0]).toBe(b);
});
