import "../harness";

const { run } = outside(require.resolve("./compare-arguments"));

test("unmarked and mixed-in classes are given what a marked one is, or are refused", () => {
  const { alike, undecided, differences } = run(100, 1);
  expect(differences.slice(0, 1)).toEqual([]);
  // A runtime that refused everything would never differ.
  expect(alike).toBeGreaterThan(60);
  expect(undecided).toBeLessThan(alike / 4);
});
