import "../harness";

const { run } = outside(require.resolve("./compare"));

test("all modes and the model agree on values, order and errors", () => {
  const { clean, refused } = run(70, 1);
  // A generator that made only one of the two would compare little.
  expect(clean).toBeGreaterThan(20);
  expect(refused).toBeGreaterThan(8);
});
