/**
 * The state of one `encode`. The first try keeps no path. If it meets a value that is not JSON, or goes
 * deep enough to be in a cycle, a second try keeps the trail, and either succeeds or names the place.
 */
import { Code, fail } from "../../errors.js";
import { notJson } from "../../rules/json.js";
import { deepest, type JsonOptions } from "../options.js";

export type Encode = (value: unknown, run: Run, depth: number) => unknown;

/** An object and not a bare function, so that a recursive type can name one before it is built. */
export interface Encoder {
  encode: Encode;
}

export function lazily(build: () => Encode): Encoder {
  const encoder: Encoder = {
    encode: (value, run, depth) => (encoder.encode = build())(value, run, depth),
  };
  return encoder;
}

export interface Run {
  readonly options: JsonOptions;
  /** Generated code must leave all to the entry's own encoder. */
  readonly isSpecial: boolean;
  /** The keys that lead to the value in hand, and for each object on the way, how many of them. */
  readonly trail?: { readonly path: (string | number)[]; readonly places: Map<unknown, number> };
}

/** Ends the first try. It is made once, since an error captures the stack. */
export const startOver = /* @__PURE__ */ new Error("This never leaves encode().");

/** The first try gives up at this depth. Generated encoders have the same number in them. */
const shallow = 24;

export function refuse({ trail }: Run, what: string, mend = "Change it, or remove @Field"): never {
  if (!trail) throw startOver;
  const path = trail.path.length > 20 ? [...trail.path.slice(0, 20), ".."] : trail.path;
  return fail(Code.NotJsonValue, notJson(path.join("."), what, mend));
}

/** Encodes the value under a key of a container that stands at `depth`. */
export function under(
  key: string | number,
  encoder: Encoder,
  value: unknown,
  run: Run,
  depth: number,
) {
  if (run.trail) return traced(key, encoder, value, run, depth);
  if (depth > shallow) throw startOver;
  return encoder.encode(value, run, depth + 1);
}

function traced(key: string | number, encoder: Encoder, value: unknown, run: Run, depth: number) {
  const { path, places } = run.trail!;
  path.push(key);
  const earlier = places.get(value);
  if (earlier) refuse(run, `is a cycle: it leads back to ${path.slice(0, earlier).join(".")}`);
  if (depth >= deepest) refuse(run, `nests over ${deepest} deep`);
  if (Object(value) === value) places.set(value, path.length);
  const encoded = encoder.encode(value, run, depth + 1);
  places.delete(value);
  path.pop();
  return encoded;
}
