/** Rewrites a file's text, and remembers where each piece of the user's text went. */
import { isSpan, textOf, type Code, type Span } from "../model/source.js";

export interface Replacement extends Span {
  readonly code: Code;
}

/** A run of the user's text: where it starts in the new text and in the original. */
export interface Piece {
  readonly at: number;
  readonly from: number;
  readonly length: number;
}

export class Rewritten {
  text = "";
  readonly pieces: Piece[] = [];
  private readonly replacements: readonly Replacement[];

  constructor(
    readonly original: string,
    replacements: readonly Replacement[],
  ) {
    this.replacements = replacements.toSorted((a, b) => a.start - b.start || a.end - b.end);
    this.render({ start: 0, end: original.length }, () => true);
  }

  /** Undefined inside generated text. */
  toOriginal(position: number): number | undefined {
    const piece = this.pieceAt(position);
    const offset = position - (piece?.at ?? 0);
    return piece && offset <= piece.length ? piece.from + offset : undefined;
  }

  /** Inside generated text, the place where that was inserted. */
  nearestOriginal(position: number): number {
    const piece = this.pieceAt(position);
    return piece ? piece.from + Math.min(position - piece.at, piece.length) : 0;
  }

  /** For a text that only has insertions. A position at an insertion stays before it. */
  toRewritten(position: number): number {
    const piece = this.pieces.find(({ from, length }) => position <= from + length);
    return piece ? piece.at + position - piece.from : this.text.length;
  }

  private pieceAt(position: number): Piece | undefined {
    return this.pieces[firstWhere(this.pieces, ({ at }) => at > position) - 1];
  }

  private render({ start, end }: Span, applies: (replacement: Replacement) => boolean): void {
    const all = this.replacements;
    let cursor = start;
    for (let index = firstWhere(all, (each) => each.start >= start); index < all.length; index++) {
      const replacement = all[index]!;
      if (replacement.start > end) break;
      if (replacement.start < cursor || !applies(replacement)) continue;
      this.copy(cursor, replacement.start);
      for (const part of replacement.code) {
        if (!isSpan(part)) this.text += textOf(part);
        else this.render(part, (inner) => inner.start > part.start && inner.end < part.end);
      }
      cursor = replacement.end;
    }
    this.copy(cursor, end);
  }

  private copy(from: number, to: number): void {
    this.pieces.push({ at: this.text.length, from, length: to - from });
    this.text += this.original.slice(from, to);
  }
}

/** The first index that passes a test which, once passed, stays passed. */
export function firstWhere<T>(sorted: readonly T[], test: (item: T) => boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(sorted[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}
