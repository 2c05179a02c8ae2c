import { Counter, Panel } from "./setters";

test("a text is stored as a number", () => {
  const counter = new Counter();
  counter.getWrapper().setValue("10");
  expect(counter.count).toBe(10);
});

test("each setter of a map converts to its own member's type", () => {
  const panel = new Panel();
  panel.getWrapper().getStyles().get("margin")?.("10");
  panel.getWrapper().getStyles().get("padding")?.("12px");
  expect({ ...panel }).toEqual({ margin: 10, padding: "12px" });
});
