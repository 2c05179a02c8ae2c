import { Company, Employee } from "./company";
import { outline } from "./tree";

test("unrelated classes are walked as one tree", () => {
  expect(outline(new Company())).toEqual([
    "My awesome company",
    "  Managers",
    "    Director",
    "  Developers",
    "    Programmer",
    "    Tester",
  ]);
});

test("a leaf falls back to no children", () => {
  expect(new Employee("Tester").getTreeElement().nested()).toEqual([]);
});
