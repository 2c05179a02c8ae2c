/** Starts an encoding. */
import { isPlain, isRecord } from "../model/records.js";
import { jsonClassOf } from "../model/shapes.js";
import { refuseUnconverted, shapeOf, verify, type Unconverted } from "../model/verify.js";
import type { JsonOptions } from "../options.js";
import { anything, classEncoder } from "./encoders.js";
import { startOver, type Encoder } from "./run.js";

interface Start {
  readonly encoder: Encoder;
  readonly unconverted?: Unconverted | undefined;
}

const starts = new WeakMap<object, Start>();
const byValue: Start = { encoder: anything };

function startOf(value: unknown, options: JsonOptions): Start {
  return (
    starts.get((value as object | undefined)?.constructor as object) ?? prepare(value, options)
  );
}

function prepare(value: unknown, options: JsonOptions): Start {
  if (!isRecord(value) || isPlain(value)) return byValue;
  const owner = jsonClassOf(value);
  if (!owner && options.convert) return byValue;
  // It throws for a class that is not @Json.
  const [unconverted] = verify(shapeOf(owner ?? value.constructor), "encode");
  const start = { encoder: classEncoder(owner!), unconverted };
  starts.set(owner!, start);
  return start;
}

export function encodeRoot(value: unknown, options: JsonOptions): unknown {
  const { encoder, unconverted } = startOf(value, options);
  if (unconverted && !options.convert) refuseUnconverted(unconverted);
  try {
    return encoder.encode(value, { options, isSpecial: !!options.keys, trail: undefined }, 0);
  } catch (error) {
    if (error !== startOver) throw error;
    return withTrail(encoder, value, options);
  }
}

function withTrail(encoder: Encoder, value: unknown, options: JsonOptions): unknown {
  const name = (Object(value) === value && jsonClassOf(value as object)?.name) || "(root)";
  const trail = { path: [name], places: new Map([[value, 1]]) };
  return encoder.encode(value, { options, isSpecial: true, trail }, 0);
}
