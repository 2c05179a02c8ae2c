// Classes with no common base. The picture is 560 by 420.
import { Children, Draw, Editable, Inspectable, Label } from "./inspectable";

type Pen = CanvasRenderingContext2D;

function polygon(pen: Pen, colour: string, ...points: [x: number, y: number][]) {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
  pen.fillStyle = colour;
  pen.fill();
}

function disc(pen: Pen, colour: string, x: number, y: number, radius: number) {
  pen.beginPath();
  pen.arc(x, y, Math.abs(radius), 0, 2 * Math.PI);
  pen.fillStyle = colour;
  pen.fill();
}

@Inspectable
class Sun {
  @Label static readonly title = "Sun";
  @Editable("Position") #x = 150;
  @Editable("Radius") #radius = 38;
  @Editable("Halo") #halo = true;

  @Draw shine(pen: Pen) {
    if (this.#halo)
      for (const times of [1.4, 1.9]) disc(pen, "#fff4d633", this.#x, 190, this.#radius * times);
    disc(pen, "#fff1c4", this.#x, 190, this.#radius);
  }
}

enum Paint {
  Coral = "#e8604c",
  Teal = "#1f9e9a",
  Ink = "#2b3055",
}

@Inspectable
class Lighthouse {
  @Label @Editable("Name") #name = "Lighthouse";
  @Editable("Height") #height = 150;
  @Editable("Stripes") #stripes = 5;
  @Editable("Paint") #paint = Paint.Coral;
  @Editable("Lamp lit") #lit = true;

  @Draw render(pen: Pen) {
    const [x, foot] = [440, 276];
    const top = foot - this.#height;
    if (this.#lit) polygon(pen, "#fff6c852", [x, top - 12], [130, top - 70], [130, top + 22]);
    const stripes = Math.min(Math.max(this.#stripes, 1), 50);
    for (let at = 0; at < stripes; at++) {
      const edge = (step: number, side: number): [number, number] => [
        x + side * (24 - (9 * step) / stripes),
        foot - (this.#height * step) / stripes,
      ];
      polygon(
        pen,
        at % 2 ? "#fdf8ef" : this.#paint,
        edge(at, -1),
        edge(at + 1, -1),
        edge(at + 1, 1),
        edge(at, 1),
      );
    }
    pen.fillStyle = this.#lit ? "#ffe27a" : "#59608a";
    pen.fillRect(x - 11, top - 22, 22, 22);
    polygon(pen, "#2b3055", [x - 18, top - 21], [x, top - 38], [x + 18, top - 21]);
    pen.fillRect(x - 20, top - 2, 40, 5);
  }
}

@Inspectable
class Island {
  @Label @Editable("Name") #name = "Island";
  @Children #buildings = [new Lighthouse()];

  @Draw rocks(pen: Pen) {
    polygon(
      pen,
      "#343a63",
      [320, 316],
      [366, 290],
      [398, 272],
      [486, 272],
      [528, 292],
      [560, 298],
      [560, 322],
    );
  }
}

@Inspectable
class Boat {
  @Label @Editable("Name") #name: string;
  @Editable("Position") #x: number;
  @Editable("Size") #size: number;
  @Editable("Heading") #heading: "east" | "west" = "east";

  constructor(name: string, x: number, size: number) {
    [this.#name, this.#x, this.#size] = [name, x, size];
  }

  @Draw sail(pen: Pen) {
    pen.translate(this.#x, 285 + this.#size * 8);
    pen.scale((this.#size / 10) * (this.#heading === "east" ? 1 : -1), this.#size / 10);
    polygon(pen, "#20244a", [-44, 0], [50, 0], [32, 18], [-32, 18]);
    polygon(pen, "#fdf8ef", [-2, -5], [-2, -92], [-42, -5]);
    polygon(pen, "#ffd9a8", [4, -5], [4, -74], [42, -5]);
  }
}

@Inspectable
class Sea {
  @Label getTitle() {
    return "Sea";
  }
  @Children getContents() {
    return this.#contents;
  }
  @Editable("Waves") #waves = 26;
  #contents = [new Island(), new Boat("Dinghy", 280, 4), new Boat("Sloop", 130, 10)];

  @Draw water(pen: Pen) {
    polygon(pen, "#48609b", [0, 296], [560, 296], [560, 420], [0, 420]);
    pen.fillStyle = "#ffffff2e";
    for (let at = 0; at < Math.min(this.#waves, 500); at++)
      pen.fillRect((at * 197) % 540, 304 + ((at * 43) % 110), 34, 2);
  }
}

const skies = {
  dawn: ["#7fa3d8", "#ffd9c0"],
  dusk: ["#4a4e91", "#ffab80"],
  night: ["#0d1030", "#34407c"],
} as const;

@Inspectable
export class Harbour {
  @Label @Editable("Name") #name = "Harbour";
  @Editable("Time") #time: "dawn" | "dusk" | "night" = "dusk";
  @Children #parts = [new Sun(), new Sea()];

  @Draw sky(pen: Pen) {
    const sky = pen.createLinearGradient(0, 0, 0, 296);
    skies[this.#time].forEach((colour, at) => sky.addColorStop(at, colour));
    pen.fillStyle = sky;
    pen.fillRect(0, 0, 560, 420);
  }
}
