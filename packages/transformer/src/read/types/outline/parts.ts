/** What the files of this folder pass between them. */
import type { Form, Stage } from "../../../model/shape.js";
import type { Token, Type } from "../../../model/types.js";
import type { Reader } from "../../program/reader.js";

/** A part that the checker has no type for, such as a union without its `undefined`. */
export class Derived {
  constructor(readonly outline: Outline) {}
}

export type Part = Type | Derived;

export interface Outlined extends Stage {
  readonly part: Part;
  readonly class: Token;
}

/** One level of a type, whose parts are still the checker's types. */
export type Outline = Form<Outlined>;

export type Opaque = Extract<Outline, { kind: "opaque" }>;

export function opaqueOf({ types }: Reader, type: Type): Opaque {
  const text = types.text(type);
  return { kind: "opaque", text: text.length > 120 ? `${text.slice(0, 117)}...` : text };
}

export function compare<T>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
