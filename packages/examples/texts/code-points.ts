// A third representation, added without editing text.ts. It knows only the characters.
import { Convertible } from "@wrapsmith/runtime";
import { text, type Text } from "./text";

const pointsOf = (characters: Iterable<string>) =>
  Array.from(characters, (each) => each.codePointAt(0) ?? 0);

@Convertible(text, "points", {
  from: { characters: (characters) => [pointsOf(characters)] },
  to: { characters: (points: number[]) => [points.map((point) => String.fromCodePoint(point))] },
})
export class PointText implements Text {
  constructor(private readonly points: number[]) {}

  read() {
    return String.fromCodePoint(...this.points);
  }
  append(tail: string) {
    this.points.push(...pointsOf(tail));
  }
}

export const allTexts = text.including<{ points: typeof PointText }>();
