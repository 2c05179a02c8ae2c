import { GameObjects } from "./engine";
import { Bone, Color, Lantern } from "./objects";

test("an unmarked class is wrapped by the factory", () => {
  const lantern = new Lantern();
  const wrapper = GameObjects.wrap(lantern);
  const slots = new Map([...wrapper.getLinks(), ...wrapper.getSettings()]);
  expect([...slots].map(([name, slot]) => [name, slot.type().token])).toEqual([
    ["holder", Bone],
    ["radius", Number],
    ["color", Color],
  ]);

  slots.get("holder")?.set(new Bone("hand"));
  slots.get("radius")?.set(3);
  slots.get("color")?.set(new Color("#fc0"));
  expect(lantern).toEqual({ holder: { name: "hand" }, radius: 3, tint: "#fc0" });
  expect([wrapper.getOrigin() === lantern, "getWrapper" in lantern]).toEqual([true, false]);
});
