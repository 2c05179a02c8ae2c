import "../harness";

const { run } = outside(require.resolve("./compare-surroundings"));

test("compiled code logs what plain mode logs, whatever surrounds the members", () => {
  const { ran, differences } = run(100, 1);
  expect(differences.slice(0, 1)).toEqual([]);
  // Programs that all stopped early would compare little.
  expect(ran).toBeGreaterThan(180);
});
