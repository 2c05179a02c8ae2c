import { Link, Setting } from "./engine";

export class Bone {
  constructor(readonly name: string) {}
}

export class Color {
  constructor(readonly hex: string) {}
}

export class Lantern {
  @Link("holder") holder?: Bone;
  @Setting("radius") radius = 1;
  tint = "white";

  @Setting("color") paint(color: Color) {
    this.tint = color.hex;
  }
}
