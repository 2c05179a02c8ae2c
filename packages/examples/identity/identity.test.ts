import { Named, Numbered } from "./identity";

test("a private field and a method both give a string", () => {
  expect(new Numbered().getWrapper().getId()).toBe("10");
  expect(new Named().getWrapper().getId()).toBe("name");
});
