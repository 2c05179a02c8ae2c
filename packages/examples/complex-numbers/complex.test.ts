import { assertEquivalent, findDifference, implementations } from "@wrapsmith/runtime";
import fc from "fast-check";
import { Angle, Cartesian, complex, Polar, type Complex } from "./complex";

test("cartesian arguments make a polar number", () => {
  const made = complex.factory({ reference: "cartesian", current: "polar" }).create(1, 1);
  expect(made).toStrictEqual(new Polar(Math.SQRT2, new Angle(Math.PI / 4)));
  expect([made.real(), made.imaginary()]).toEqual([expect.closeTo(1), expect.closeTo(1)]);
});

const part = fc.integer({ min: -1000, max: 1000 });

test("the two are equivalent", () => {
  const agree = (re: number, im: number) =>
    assertEquivalent(complex, { reference: "cartesian", samples: [[re, im]], tolerance: 1e-9 });
  fc.assert(fc.property(part, part, agree), { seed: 1 });
});

test("a wrong converter is caught", () => {
  const wrong = implementations<Complex>()
    .add("cartesian", Cartesian)
    .add("polar", Polar)
    .convert("cartesian", "polar", (re, im) => [Math.hypot(re, im), new Angle(Math.atan(im / re))]);
  expect(
    findDifference(wrong, {
      reference: "cartesian",
      samples: [
        [1, 1],
        [-1, 0],
      ],
      tolerance: 1e-9,
    }),
  ).toEqual({
    implementation: "polar",
    args: [-1, 0],
    steps: [],
    observer: "real",
    expected: -1,
    actual: 1,
  });
});
