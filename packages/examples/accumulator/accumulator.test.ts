import { Pairs } from "./accumulator";

test("the wrapper keeps its state", () => {
  const pairs = new Pairs();
  expect([1, 2, 3].map(() => pairs.getWrapper().next())).toEqual([2, 4, 6]);
});
