import { GameObjects } from "./engine";
import { Bone, Color, Lantern } from "./objects";

const lantern = GameObjects.forClass(Lantern)(new Lantern());
lantern.getLinks().get("holder")?.set(new Bone("left hand"));
lantern.getSettings().get("color")?.set(new Color("#fc0"));
for (const [name, slot] of [...lantern.getLinks(), ...lantern.getSettings()]) {
  console.log(name, "takes", slot.type().token?.name);
}
console.log(lantern.getOrigin());
