import { assertEquivalent, Convertible, findDifference, implementations } from "@wrapsmith/runtime";
import { compile } from "../harness";

class Box {
  constructor(public path: string[]) {}
}
const step =
  (name: string) =>
  (path: string[]): [string[]] => [[...path, name]];
const four = () =>
  ["a", "b", "c", "d"].reduce((set, name) => set.add(name, Box), implementations<Box>() as any);
const linked = (...pairs: string[]) =>
  pairs.reduce((set, pair) => set.convert(pair[0], pair[1], step(pair)), four());
const route = (set, reference: string, current: string) =>
  set.factory({ reference, current }).create([]).path;

test("the shortest route wins, and of two the earlier", () => {
  expect(route(linked("ab", "bc", "cd"), "a", "d")).toEqual(["ab", "bc", "cd"]);
  expect(route(linked("ab", "bc", "cd", "ad"), "a", "d")).toEqual(["ad"]);
  expect(route(linked("ac", "ab", "bd", "cd"), "a", "d")).toEqual(["ac", "cd"]);
  expect(route(linked("ab", "ba"), "a", "a")).toEqual([]);
});

test("a failed use lists what exists, and leaves the factory as it was", () => {
  const factory = linked("ab").factory({ reference: "a", current: "b" });
  expect(() => factory.use("x")).toThrow(
    `WS87030: No implementation "x". Use one of "a", "b", "c", "d".`,
  );
  expect(() => factory.use("c")).toThrow(`WS87031: No route from "a" to "c"; it reaches "a", "b".`);
  expect([factory.current, factory.create([]).path]).toEqual(["b", ["ab"]]);
});

test("a name is taken once, and adding leaves the first set alone", () => {
  const set = four();
  expect(() => set.add("a", Box)).toThrow(expect.objectContaining({ code: "WS87032" }));
  expect([set.add("e", Box).has("e"), set.has("e")]).toEqual([true, false]);
});

test("a factory function stands for a second constructor", () => {
  const set = implementations<Box>()
    .add("list", Box)
    .add("text", (text: string) => new Box(text.split("/")))
    .convert("list", "text", (path) => [path.join("/") + "/end"]);
  expect(set.factory({ reference: "list", current: "text" }).create(["a"]).path).toEqual([
    "a",
    "end",
  ]);
});

test("verify reports every pair with no route", () => {
  const pairs = linked("ab", "ba", "bc", "cb", "ad").verify();
  expect(pairs).toEqual(["a", "b", "c"].map((to) => ({ from: "d", to })));
});

test("Convertible with an unknown name adds nothing", () => {
  const set = four();
  expect(() => Convertible(set, "e", { from: { x: step("x") } } as any)(Box as any)).toThrow(
    "WS87030",
  );
  expect(set.has("e")).toBe(false);
});

describe("the equivalence check", () => {
  const pair = (other: object) =>
    implementations<any>()
      .add("one", () => ({ value: 1, list: [1], pop() {} }))
      .add("two", () => ({ value: 1, list: [1], pop() {}, ...other }))
      .convert("one", "two", () => []);
  const check = { reference: "one", samples: [[]], observers: ["value", (it) => it.list] } as any;

  test("compares deeply, with a tolerance or a custom equality", () => {
    const set = pair({ list: [1.01] });
    expect(findDifference(set, check)).toMatchObject({ expected: [1], actual: [1.01] });
    expect(findDifference(set, { ...check, tolerance: 0.1 })).toBeUndefined();
    expect(
      findDifference(set, { ...check, equals: (a, b) => typeof a === typeof b }),
    ).toBeUndefined();
    expect(findDifference(pair({ value: NaN }), { ...check, tolerance: 9 })).toMatchObject({
      actual: NaN,
    });
  });

  test("notices a step that only one of them refuses", () => {
    const set = pair({
      pop: () => {
        throw new Error("empty");
      },
    });
    expect(() => assertEquivalent(set, { ...check, sequences: [[["pop"]]] })).toThrow(
      /WS87033: "two" differs .*pop.*empty/,
    );
  });

  test("refuses to pass with nothing to compare", () => {
    expect(() => findDifference(pair({}), { ...check, samples: [] })).toThrow("Give a sample");
    expect(() => findDifference(pair({}), { ...check, observers: undefined })).toThrow(
      "List observers",
    );
    expect(() => findDifference(pair({}), { ...check, observers: ["valeu"] })).toThrow(
      `no "valeu"`,
    );
  });
});

test("wrong use is a type error", () => {
  const source = `interface Sized { size(): number }
    class A implements Sized { constructor(readonly n: number) {} size() { return this.n; } }
    class B implements Sized { constructor(readonly s: string) {} size() { return this.s.length; } }
    const set = implementations<Sized>().add("a", A).add("b", B).convert("a", "b", (n) => ["x".repeat(n)]);
    const factory = set.factory({ reference: "a", current: "b" });
    factory.create(1).size();
    @Convertible(set, "c", { from: { a: (n) => [n > 0] } }) class C { constructor(_: boolean) {} size() { return 0; } }
    /*!*/ factory.create("1");
    /*!*/ factory.use("z");
    /*!*/ set.add("z", class {});
    /*!*/ set.convert("b", "a", (s) => [s]);
    /*!*/ @Convertible(set, "d", { from: { a: (n) => [n] } }) class D { constructor(_: string) {} size() { return 0; } }
    /*!*/ @Convertible(set, "e", { from: { a: (n) => [n] } }) class E { constructor(_: number) {} }`;
  const marked = source.split("\n").flatMap((line, at) => (line.includes("/*!*/") ? [at + 1] : []));
  expect(compile(source, "plain", { checks: true }).diagnostics.map(({ line }) => line)).toEqual(
    marked,
  );
});
