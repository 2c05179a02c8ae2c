import { coordinates, Fixed, Scaled } from "./coordinates";

test("results are converted, and the scale is dropped", () => {
  expect(coordinates(new Fixed(), 3)).toEqual([10, 20, 1]);
});

test("the scale is converted for each member", () => {
  expect(coordinates(new Scaled(), 3)).toEqual([30, 30, 0]);
  expect(coordinates(new Scaled(), -1)).toEqual([-10, -10, 1]);
});
