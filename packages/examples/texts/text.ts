import { implementations, Observer } from "@wrapsmith/runtime";

export interface Text {
  read(): string;
  append(tail: string): void;
}

export class StringText implements Text {
  constructor(private value: string) {}

  @Observer read() {
    return this.value;
  }
  append(tail: string) {
    this.value += tail;
  }
}

export class CharacterText implements Text {
  constructor(private readonly characters: string[]) {}

  read() {
    return this.characters.join("");
  }
  append(tail: string) {
    this.characters.push(...tail);
  }
}

export const text = implementations<Text>()
  .add("string", StringText)
  .add("characters", CharacterText)
  .convert("string", "characters", (value) => [[...value]])
  .convert("characters", "string", (characters) => [characters.join("")]);
