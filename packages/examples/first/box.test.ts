import { isCompiled } from "@wrapsmith/runtime";
import { Box } from "./box";

test("a box is seen through its compiled wrapper", () => {
  const wrapper = new Box().getWrapper();
  expect(isCompiled(Box)).toBe(true);
  expect(wrapper.getName()).toBe("box");
  expect([...wrapper.getProperties()].map(([key, it]) => [key, it.get()])).toEqual([
    ["width", 10],
    ["height", 20],
  ]);
});
