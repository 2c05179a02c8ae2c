import { firstWhere } from "./rewrite.js";

/** Turns offsets into lines and columns, from 0, and back. */
export class Lines {
  private readonly starts: readonly number[];

  constructor(text: string) {
    const breaks = text.matchAll(/\r\n?|[\n\u2028\u2029]/g);
    this.starts = [0, ...Array.from(breaks, ({ index, 0: found }) => index + found.length)];
  }

  offsetOf(line: number, column: number): number {
    return (this.starts[line] ?? Infinity) + column;
  }

  placeOf(offset: number): [line: number, column: number] {
    const line = firstWhere(this.starts, (start) => start > offset) - 1;
    return [line, offset - this.starts[line]!];
  }
}
